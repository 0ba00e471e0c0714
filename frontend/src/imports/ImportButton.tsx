import { Button, type ButtonProps } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { createContext, use } from "react";

export const OpenFileChooser = createContext<(() => void) | undefined>(undefined);

export function ImportButton(props: ButtonProps) {
  return (
    <Button leftSection={<IconFileUpload />} onClick={use(OpenFileChooser)} {...props}>
      Import files
    </Button>
  );
}
