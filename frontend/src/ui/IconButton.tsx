import { ActionIcon, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface Props {
  icon: Icon;
  label: string;
  shortcut?: string;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon: Picture, label, shortcut, ...button }: Props) {
  return (
    <Tooltip label={shortcut ? `${label} (${shortcut})` : label}>
      <ActionIcon aria-label={label} {...button}>
        <Picture />
      </ActionIcon>
    </Tooltip>
  );
}
