import { Anchor, Button } from "@mantine/core";
import { IconKey, IconPlus } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { keys, refresh } from "@/api/cache";
import { api, API_DOCS, unwrap } from "@/api/client";
import { allPages } from "@/api/pages";
import type { Token } from "@/api/types";
import { ConfirmButton } from "@/forms/ConfirmButton";
import { Empty } from "@/ui/Empty";
import { ActionsCell, actionsColumn, ListTable } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Moment } from "@/ui/Moment";
import { Card, Page } from "@/ui/Page";
import { useDialog } from "@/ui/useDialog";
import { NewTokenDialog } from "./NewTokenDialog";

const COLUMNS = [{ title: "Name" }, { title: "Created", width: 200 }, actionsColumn(70)];

export function TokensPage() {
  const creation = useDialog();
  const tokens = useQuery({
    queryKey: keys.tokens,
    queryFn: () => allPages((query) => unwrap(api.GET("/api/v1/tokens/", { params: { query } }))),
  });
  const lead = (
    <>
      A token lets a script act as you. The{" "}
      <Anchor href={API_DOCS} target="_blank" inherit underline="always">
        API reference
      </Anchor>{" "}
      lists every route.
    </>
  );
  return (
    <Page
      title="API tokens"
      lead={lead}
      actions={
        <Button leftSection={<IconPlus />} onClick={creation.open}>
          New token
        </Button>
      }
    >
      <Card>
        <Loaded query={tokens}>
          {(all) =>
            all.length === 0 ? (
              <Empty
                icon={IconKey}
                title="No tokens"
                text="Make one for each script, so that you can revoke them one by one."
              />
            ) : (
              <ListTable label="API tokens" columns={COLUMNS}>
                {all.map((token) => (
                  <TokenRow key={token.id} token={token} />
                ))}
              </ListTable>
            )
          }
        </Loaded>
      </Card>
      {creation.isOpen && <NewTokenDialog onClose={creation.close} />}
    </Page>
  );
}

function TokenRow({ token: { id, name, created_at } }: { token: Token }) {
  async function revoke() {
    await unwrap(api.DELETE("/api/v1/tokens/{id}/", { params: { path: { id } } }));
    await refresh(keys.tokens);
  }
  return (
    <tr>
      <td>{name}</td>
      <td>
        <Moment at={created_at} />
      </td>
      <ActionsCell>
        <ConfirmButton
          action="Revoke"
          subject={name}
          consequence="Scripts that use this token stop working at once."
          perform={revoke}
        />
      </ActionsCell>
    </tr>
  );
}
