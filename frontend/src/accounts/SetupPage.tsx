import { Button, PasswordInput, TextInput } from "@mantine/core";
import { Navigate, useLocation } from "react-router";
import { ApiError } from "@/api/errors";
import { Form } from "@/forms/Form";
import { useForm } from "@/forms/useForm";
import { Loaded } from "@/ui/Loaded";
import { Entrance } from "./Entrance";
import { makeFirstAccount, useSessionQuery } from "./session";

const MISMATCH = {
  message: "The two passwords differ.",
  field: "repeated",
  file: null,
  line: null,
};

/** The one-time link. Its key is in the fragment, which reaches no log. */
export function SetupPage() {
  const key = useLocation().hash.slice(1);
  return (
    <Loaded query={useSessionQuery()}>
      {(session) =>
        session.needs_first_account && key ? (
          <FirstAccountForm linkKey={key} />
        ) : (
          <Navigate to="/" replace />
        )
      }
    </Loaded>
  );
}

function FirstAccountForm({ linkKey }: { linkKey: string }) {
  const form = useForm(
    { username: "", password: "", repeated: "" },
    async ({ repeated, ...credentials }) => {
      if (repeated !== credentials.password) throw new ApiError(MISMATCH.message, 400, [MISMATCH]);
      await makeFirstAccount({ ...credentials, key: linkKey });
    },
  );
  const common = { size: "sm", required: true, withAsterisk: false };
  return (
    <Entrance title="Make the first account">
      <Form form={form}>
        <TextInput
          label="User name"
          autoComplete="username"
          autoFocus
          {...common}
          {...form.field("username")}
        />
        <PasswordInput
          label="Password"
          description="At least 8 characters."
          autoComplete="new-password"
          {...common}
          {...form.field("password")}
        />
        <PasswordInput
          label="Repeat the password"
          autoComplete="new-password"
          {...common}
          {...form.field("repeated")}
        />
        <Button type="submit" size="sm" mt="xs" loading={form.isPending}>
          Create account
        </Button>
      </Form>
    </Entrance>
  );
}
