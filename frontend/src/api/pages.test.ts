import { expect, test } from "vitest";
import { allPages, itemsOf } from "./pages";

test("a list is followed to its last page", async () => {
  const items = await allPages(async ({ page }) => ({
    count: 3,
    results: [page],
    next: page < 3 ? "more" : null,
  }));
  expect(items).toEqual([1, 2, 3]);
});

test("an item that has slipped onto the next page appears once", () => {
  const pages = [
    [3, 2],
    [2, 1],
  ].map((ids) => ({ count: 3, results: ids.map((id) => ({ id })) }));
  expect(itemsOf(pages, "id").map(({ id }) => id)).toEqual([3, 2, 1]);
});
