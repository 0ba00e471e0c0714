import { notifications } from "@mantine/notifications";
import {
  MutationCache,
  QueryCache,
  QueryClient,
  type Query,
  type QueryKey,
} from "@tanstack/react-query";
import { hasStatus } from "./errors";

/** All that belongs to a project lies under its key, so that one change can refresh it. */
export const keys = {
  session: ["session"],
  tokens: ["tokens"],
  examples: ["examples"],
  projects: ["projects"],
  project: (projectId: string, ...part: (string | number)[]) => ["project", projectId, ...part],
};

/** The `meta` of a mutation whose caller shows its error. Any other error becomes a notice. */
export const SHOWS_OWN_ERROR = { showsOwnError: true };

const RETRIES = 2;

function checkSession(error: Error) {
  // The session may have ended, or a sign-in in another tab may have replaced the CSRF token.
  if (hasStatus(error, 401, 403)) void refresh(keys.session);
}

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this very machine, where being offline does not matter.
    queries: {
      networkMode: "always",
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < RETRIES && hasStatus(error, 0, 502, 503, 504),
    },
    mutations: { networkMode: "always" },
  },
  queryCache: new QueryCache({
    onError: (error, query) => query.queryKey[0] !== keys.session[0] && checkSession(error),
  }),
  mutationCache: new MutationCache({
    onError(error, _variables, _result, mutation) {
      checkSession(error);
      if (!mutation.meta?.showsOwnError)
        notifications.show({ color: "red", message: error.message, autoClose: false });
    },
  }),
});

/** Fetch again. A request under way is let finish first, so a burst of news costs two at most. */
export async function refresh(queryKey: QueryKey, predicate?: (query: Query) => boolean) {
  const queries = queryClient.getQueryCache().findAll({ queryKey, predicate });
  const joining = { cancelRefetch: false };
  await Promise.all(
    queries.map(async (query) => {
      const only = { queryKey: query.queryKey, exact: true };
      if (query.state.fetchStatus === "fetching") await queryClient.refetchQueries(only, joining);
      await queryClient.invalidateQueries(only, joining);
    }),
  );
}

export function refreshProject(projectId: string) {
  return refresh(keys.project(projectId));
}
