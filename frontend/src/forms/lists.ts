// A form holds texts, so a field with several values holds them as JSON.

export const textOfList = (values: readonly string[]) => JSON.stringify(values);
export const listOfText = (text: string) => JSON.parse(text) as string[];
