import { unwrap } from "./client";

type FileAnswer = Promise<{ data?: Blob; error?: unknown; response: Response }>;

function fileNameOf(disposition: string | null): string {
  const [, encoded] = /filename\*=utf-8''([^;]+)/i.exec(disposition ?? "") ?? [];
  if (encoded) return decodeURIComponent(encoded);
  return /filename="([^"]*)"/.exec(disposition ?? "")?.[1] ?? "download";
}

/** Save an answer as a file. A plain link would save a refusal too, and not show its cause. */
export async function download(answer: FileAnswer): Promise<Headers> {
  const href = URL.createObjectURL(await unwrap(answer));
  const { headers } = (await answer).response;
  const name = fileNameOf(headers.get("Content-Disposition"));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return headers;
}
