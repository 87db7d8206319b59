import type { z } from 'zod';
import { type Refusal, RefusalError, refuse } from '../refusal.ts';
import { type Actor, actorIn, ROLE_NAMES, staff } from '../staff.ts';
import { Draft } from '../store/draft.ts';
import type { Change, Reader } from '../store/port.ts';
import type { Command } from './definitions.ts';
import { type Envelope, type Outcome, refused } from './envelope.ts';
import { closeAsResent } from './resend.ts';
import { createWork, type Setting } from './work.ts';

const MAX_REFUSALS = 50;
/** PostgreSQL cannot index a much longer key, and a commit that can never succeed would block the queue. */
const MAX_KEY_LENGTH = 1500;

export interface Execution {
  readonly outcome: Outcome;
  /** Empty unless the command was applied. */
  readonly changes: readonly Change[];
}

/** Decides what a command would change. It stores nothing: the caller commits the changes or drops them. */
export async function execute(base: Reader, envelope: Envelope, setting: Setting): Promise<Execution> {
  const draft = new Draft(base);
  try {
    const outcome = await runHandler(draft, envelope, setting);
    const changes = outcome.status === 'applied' ? await draft.changes() : [];
    if (changes.some(({ key }) => key.length > MAX_KEY_LENGTH))
      refuse({ message: 'A name or reference in this entry is too long to file.', cure: 'Shorten it.' });
    return { outcome, changes };
  } catch (error) {
    if (error instanceof RefusalError) return { outcome: refused(error.refusal), changes: [] };
    throw error;
  }
}

async function runHandler(draft: Draft, envelope: Envelope, setting: Setting): Promise<Outcome> {
  const command = setting.catalog.commands.get(envelope.name);
  if (!command || envelope.version > (command.version ?? 1)) {
    refuse({
      message: 'This entry was made by a newer version of Headgate.',
      cure: 'Update the center, then send it again.',
    });
  }
  const actor = setting.actor ?? actorIn(await draft.get(staff, envelope.userId), envelope.county);
  requireRole(command, actor);
  const parsed = command.input.safeParse(currentInput(command, envelope));
  if (!parsed.success) return { status: 'refused', refusals: refusalsFrom(parsed.error) };
  const repeat = await closeAsResent(draft, envelope, actor.name);
  if (repeat) refuse(repeat);
  if (command.centerOnly && setting.site === 'workstation') return { status: 'queued' };

  const work = createWork(draft, envelope, setting, actor);
  const result = await command.run(work, parsed.data);
  await work.deliverEvents();
  return { status: 'applied', result: result ?? null };
}

function currentInput(command: Command, { input, version }: Envelope): unknown {
  if (version === (command.version ?? 1)) return input;
  if (command.upgrade) return command.upgrade(input, version);
  return refuse({
    message: 'This entry was made by an older version of Headgate.',
    cure: 'Update that workstation, then check the entry and send it again.',
  });
}

function requireRole(command: Command, actor: Actor): void {
  if (command.roles.some((role) => actor.roles.includes(role))) return;
  refuse({
    message: `${actor.name} may not do this.`,
    cure: `It takes one of these roles: ${command.roles.map((role) => ROLE_NAMES[role]).join(', ')}.`,
  });
}

export function refusalsFrom(error: z.ZodError): [Refusal, ...Refusal[]] {
  const [first = { message: error.message }, ...rest] = error.issues.slice(0, MAX_REFUSALS).map(
    (issue): Refusal => ({
      message: issue.message,
      field: issue.path.filter((part) => typeof part !== 'symbol'),
    }),
  );
  return [first, ...rest];
}
