/** The fields of `after` that differ. The others are not sent, so they keep every digit. */
export function changedFields(before: object, after: object): object {
  const earlier = new Map(Object.entries(before));
  return Object.fromEntries(
    Object.entries(after).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(earlier.get(field)),
    ),
  );
}
