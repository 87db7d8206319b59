import { Button, type ButtonProps, Tooltip } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Command } from '#shared/kernel/commands/definitions';
import type { Outcome } from '#shared/kernel/commands/envelope';
import type { InputOf } from '#shared/kernel/commands/request';
import { messageOf } from '#shared/kernel/invariant';
import type { Refusal } from '#shared/kernel/refusal';
import { service } from '../workstation/connection.ts';
import { mayRun, useDesk } from '../workstation/desk.ts';
import { currentSession } from '../workstation/session.ts';
import { RefusalNotice } from './marks.tsx';

const CLOSE_BUTTON = { closeButtonProps: { 'aria-label': 'Dismiss' } };

/** `resends` is the exception that this entry is sent again from, and closes. */
export function send(name: string, input: unknown, resends?: string): Promise<Outcome> {
  return service().run({ name, input, resends, ...currentSession() }) as Promise<Outcome>;
}

export function tellDone(message: string): void {
  notifications.show({ message, autoClose: 3500, role: 'status', ...CLOSE_BUTTON });
}

/** It stays until it is dismissed, because it may say what to do. */
export function tellRefused(refusal: Refusal): void {
  notifications.show({
    title: 'Not done',
    message: <RefusalNotice refusal={refusal} />,
    color: 'red',
    autoClose: false,
    ...CLOSE_BUTTON,
  });
}

/** Does what a button asks for. A failure is told to the user, never left to the console. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    tellRefused({ message: messageOf(error) });
  }
}

/** Runs a command that needs no form, and says how it went. */
export async function perform<Definition extends Command>(
  command: Definition,
  input: InputOf<Definition>,
  done?: string,
): Promise<boolean> {
  const outcome = await send(command.name, input);
  if (outcome.status === 'refused') tellRefused(outcome.refusals[0]);
  else if (done) tellDone(done);
  return outcome.status !== 'refused';
}

interface ActionProps extends ButtonProps {
  onClick(): unknown;
  /** Why it cannot be pressed. */
  readonly obstacle?: string | null | false;
  readonly children: ReactNode;
}

/** A button that cannot be pressed twice, and that says why when it cannot be pressed at all. */
export function Action(given: ActionProps): ReactElement {
  const { onClick, obstacle, variant = 'default', ...props } = given;
  const [isBusy, setBusy] = useState(false);
  async function press(): Promise<void> {
    if (obstacle || isBusy) return;
    setBusy(true);
    await attempt(onClick);
    setBusy(false);
  }
  const button = (
    <Button
      {...props}
      variant={variant}
      aria-busy={isBusy}
      data-disabled={obstacle ? true : undefined}
      aria-disabled={Boolean(obstacle)}
      onClick={press}
    />
  );
  // A tooltip is slow to draw. One that came and went with the obstacle would take the focus from its button.
  if (!('obstacle' in given)) return button;
  return (
    <Tooltip label={obstacle} disabled={!obstacle}>
      {button}
    </Tooltip>
  );
}

/** An action that leads to a command, and so is shown only to the command's roles. */
export function CommandAction({
  command,
  ...props
}: ActionProps & { command: Command }): ReactElement | null {
  return mayRun(useDesk().actor, command) ? <Action {...props} /> : null;
}
