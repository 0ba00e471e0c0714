export interface Page<Item> {
  count: number;
  next?: string | null;
  results: Item[];
}

const LARGEST_PAGE = 1000;

/** Fetch a whole list. */
export async function allPages<Item>(
  fetchPage: (query: { page: number; page_size: number }) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; ; page += 1) {
    const { results, next } = await fetchPage({ page, page_size: LARGEST_PAGE });
    items.push(...results);
    if (!next) return items;
  }
}

/** Options for `useInfiniteQuery`, for a list that grows without bound. */
export const pageByPage = {
  initialPageParam: 1,
  getNextPageParam: (last: Page<unknown>, _all: unknown, page: number) =>
    last.next ? page + 1 : undefined,
};

/** The items of several pages, each once: a new item pushes the last of a page onto the next. */
export function itemsOf<Item>(pages: Page<Item>[], identity: keyof Item): Item[] {
  const items = pages.flatMap((page) => page.results);
  return [...new Map(items.map((item) => [item[identity], item])).values()];
}
