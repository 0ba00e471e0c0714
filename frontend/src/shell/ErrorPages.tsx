import { Button } from "@mantine/core";
import { IconAlertTriangle, IconMapOff } from "@tabler/icons-react";
import { Link, useRouteError } from "react-router";
import { Empty } from "@/ui/Empty";

export function NotFoundPage() {
  return (
    <Empty icon={IconMapOff} title="There is no such page" text="Check the address.">
      <Button component={Link} to="/">
        Go to your projects
      </Button>
    </Empty>
  );
}

export function CrashPage() {
  const error = useRouteError();
  const cause = error instanceof Error ? error.message : "The cause is unknown.";
  return (
    <Empty
      icon={IconAlertTriangle}
      title="This page has failed"
      text={`All that was saved is safe. ${cause}`}
    >
      <Button onClick={() => location.reload()}>Load it again</Button>
    </Empty>
  );
}
