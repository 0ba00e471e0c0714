import { useQuery } from "@tanstack/react-query";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, setCsrfToken, unwrap } from "@/api/client";
import type { Session } from "@/api/types";

function adopt(session: Session): Session {
  setCsrfToken(session.csrf_token);
  const earlier = queryClient.getQueryData<Session>(keys.session);
  // Nothing of one user may be shown to the next.
  if (earlier && earlier.username !== session.username) {
    queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== keys.session[0] });
  }
  return session;
}

export function useSessionQuery() {
  return useQuery({
    queryKey: keys.session,
    queryFn: async () => adopt(await unwrap(api.GET("/api/v1/session/"))),
    refetchOnMount: false,
    refetchOnWindowFocus: true,
  });
}

export function useUsername(): string {
  return useSessionQuery().data?.username ?? "";
}

interface Credentials {
  username: string;
  password: string;
}

export async function signIn(body: Credentials) {
  const session = await unwrap(api.POST("/api/v1/session/", { body }));
  queryClient.setQueryData(keys.session, adopt(session));
}

export async function makeFirstAccount(body: Credentials & { key: string }) {
  const session = await unwrap(api.POST("/api/v1/first-account/", { body }));
  queryClient.setQueryData(keys.session, adopt(session));
}

export async function signOut() {
  await unwrap(api.DELETE("/api/v1/session/"));
  await refresh(keys.session);
}
