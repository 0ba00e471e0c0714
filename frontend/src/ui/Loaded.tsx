import { Button, Center, Loader } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { hasStatus } from "@/api/errors";
import { Empty } from "./Empty";

interface Props<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** Shows a query's data, or that it is loading or has failed. Old data outlasts a lost connection. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: Props<Data>) {
  if (hasStatus(error, 404)) {
    return (
      <Empty
        icon={IconAlertTriangle}
        title="Not found"
        text="It has been deleted, or you are not a member of its project."
      >
        <Button component={Link} to="/">
          Go to your projects
        </Button>
      </Empty>
    );
  }
  if (data !== undefined) return children(data);
  if (!error) return <Loading />;
  return (
    <Empty icon={IconAlertTriangle} title="This could not be loaded" text={error.message}>
      <Button onClick={() => refetch()}>Try again</Button>
    </Empty>
  );
}

export function Loading() {
  return (
    <Center component="output" aria-label="Loading" flex={1} py={56}>
      <Loader size="sm" />
    </Center>
  );
}
