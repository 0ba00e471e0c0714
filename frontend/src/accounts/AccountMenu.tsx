import { Button, Menu } from "@mantine/core";
import {
  IconBook,
  IconChevronDown,
  IconFolders,
  IconKey,
  IconLogout,
  IconUser,
} from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { Link, useNavigate } from "react-router";
import { API_DOCS } from "@/api/client";
import { signOut, useSessionQuery } from "./session";

export function AccountMenu() {
  const session = useSessionQuery().data;
  const navigate = useNavigate();
  const leave = useMutation({ mutationFn: signOut, onSuccess: () => navigate("/") });
  return (
    <Menu position="bottom-end" width={210} shadow="md">
      <Menu.Target>
        <Button
          variant="subtle"
          color="gray"
          ml="auto"
          maw={220}
          aria-label={`Account: ${session?.username}`}
          leftSection={<IconUser />}
          rightSection={<IconChevronDown />}
        >
          {session?.username}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to="/" leftSection={<IconFolders />}>
          All projects
        </Menu.Item>
        <Menu.Item component={Link} to="/tokens" leftSection={<IconKey />}>
          API tokens
        </Menu.Item>
        <Menu.Item component="a" href={API_DOCS} target="_blank" leftSection={<IconBook />}>
          API reference
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item leftSection={<IconLogout />} onClick={() => leave.mutate()}>
          Sign out
        </Menu.Item>
        <Menu.Label>Topevent {session?.version}</Menu.Label>
      </Menu.Dropdown>
    </Menu>
  );
}
