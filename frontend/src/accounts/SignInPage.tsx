import { Button, PasswordInput, Text, TextInput } from "@mantine/core";
import type { Session } from "@/api/types";
import { Form } from "@/forms/Form";
import { useForm } from "@/forms/useForm";
import { Entrance } from "./Entrance";
import { signIn } from "./session";

export function SignInPage({ session }: { session: Session }) {
  const form = useForm({ username: "", password: "" }, signIn);
  if (session.needs_first_account) {
    return (
      <Entrance title="There is no account yet">
        <Text size="sm">
          To make the first one, open the one-time link that Topevent printed in the terminal when
          it started.
        </Text>
      </Entrance>
    );
  }
  return (
    <Entrance title="Sign in">
      <Form form={form}>
        <TextInput
          label="User name"
          size="sm"
          autoComplete="username"
          autoFocus
          required
          withAsterisk={false}
          {...form.field("username")}
        />
        <PasswordInput
          label="Password"
          size="sm"
          autoComplete="current-password"
          required
          withAsterisk={false}
          {...form.field("password")}
        />
        <Button type="submit" size="sm" mt="xs" loading={form.isPending}>
          Sign in
        </Button>
      </Form>
    </Entrance>
  );
}
