import { Button, Group, Modal, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sentence } from "@/api/errors";
import type { Finding } from "@/api/types";
import { ListTable } from "@/ui/ListTable";
import { Card } from "@/ui/Page";

interface Props {
  title: string;
  lead: string;
  findings: Finding[];
  onClose: () => void;
  children?: ReactNode;
}

const COLUMNS = [
  { title: "File", width: 180 },
  { title: "Line", width: 80, numeric: true },
  { title: "Cause" },
];

export function FindingsDialog({ title, lead, findings, onClose, children }: Props) {
  return (
    <Modal opened size={820} title={title} onClose={onClose} closeOnClickOutside={false}>
      <Text size="sm" mb="sm">
        {lead}
      </Text>
      <Card>
        <ListTable label="Findings" columns={COLUMNS}>
          {findings.map(({ file, line, message }, index) => (
            <tr key={index}>
              <td>{file ?? "-"}</td>
              <td align="right">{line ?? "-"}</td>
              <td>{sentence(message)}</td>
            </tr>
          ))}
        </ListTable>
      </Card>
      <Group justify="flex-end" gap="xs" mt="md">
        {children}
        <Button onClick={onClose}>OK</Button>
      </Group>
    </Modal>
  );
}
