import { sameValue } from '../../kernel/collections.ts';
import { commandIdOf, type Envelope, type Outcome, refused } from '../../kernel/commands/envelope.ts';
import { type Execution, execute } from '../../kernel/commands/execute.ts';
import { closeAsResent } from '../../kernel/commands/resend.ts';
import type { Setting } from '../../kernel/commands/work.ts';
import { exceptionFor, exceptions } from '../../kernel/exceptions.ts';
import { messageOf } from '../../kernel/invariant.ts';
import type { Refusal } from '../../kernel/refusal.ts';
import { staff } from '../../kernel/staff.ts';
import { Draft } from '../../kernel/store/draft.ts';
import { type Change, StoreError } from '../../kernel/store/port.ts';
import { SyncError } from '../protocol.ts';
import { refusalOfFutureDate } from '../wrong-clock.ts';
import { writeAudit } from './audit.ts';
import type { SignerCheck } from './authenticate.ts';
import { hashOfEntry } from './log.ts';
import { publish } from './publish.ts';
import { commandLog, type EnrolledWorkstation, workstations } from './tables.ts';

/**
 * Runs a workstation's next command on the true state. Its effects, its outcome and the workstation's
 * number go into one draft, so they are committed together. A repeat gets the stored outcome.
 */
export async function accept(
  draft: Draft,
  workstation: EnrolledWorkstation,
  envelope: Envelope,
  setting: Setting,
  checkSigner: SignerCheck,
): Promise<Outcome> {
  if (envelope.workstationId !== workstation.id)
    throw new SyncError('not allowed', "A command bears another workstation's id.");
  if (envelope.number <= workstation.lastNumber) return storedOutcome(draft, envelope);
  if (envelope.number !== workstation.lastNumber + 1) {
    throw new SyncError(
      'out of step',
      `The center expects entry ${workstation.lastNumber + 1} from this workstation, not ${envelope.number}.`,
    );
  }
  const signer = await checkSigner(draft, envelope, setting);
  const isSigned = !('refusal' in signer);
  const { outcome, changes } = isSigned
    ? await decide(draft, workstation, envelope, setting)
    : failed(signer.refusal);
  const believed = isSigned ? envelope : { ...envelope, resends: undefined };
  const effects =
    outcome.status === 'refused'
      ? await raiseException(draft, workstation, believed, outcome.refusals[0], setting)
      : changes;
  const signingKey = isSigned ? signer.signingKey : null;
  await record(draft, workstation, envelope, { outcome, changes: effects }, setting, signingKey);
  return outcome;
}

/** A refused entry uses up its number, or it would hold up all those behind it. */
export async function record(
  draft: Draft,
  workstation: EnrolledWorkstation,
  envelope: Envelope,
  { outcome, changes }: Execution,
  { catalog, recordedAt }: Setting,
  signingKey: string | null,
): Promise<void> {
  draft.absorb(changes);
  const audienceOf = await publish(draft, catalog, changes);
  const entry = { envelope, receivedAt: recordedAt, outcome, signingKey };
  const hash = hashOfEntry(workstation.lastHash, entry);
  draft.insert(commandLog, { ...entry, hash });
  draft.put(workstations, { ...workstation, lastNumber: envelope.number, lastHash: hash });
  await writeAudit(draft, catalog, workstation, entry, changes, audienceOf);
}

function failed(refusal: Refusal): Execution {
  return { outcome: refused(refusal), changes: [] };
}

async function storedOutcome(draft: Draft, envelope: Envelope): Promise<Outcome> {
  const logged = await draft.get(commandLog, commandIdOf(envelope));
  if (logged && sameValue(logged.envelope, envelope)) return logged.outcome;
  throw new SyncError(
    'out of step',
    `The center already has a different entry ${envelope.number} from this workstation. Its data may have been copied to another computer.`,
  );
}

async function decide(
  draft: Draft,
  workstation: EnrolledWorkstation,
  envelope: Envelope,
  setting: Setting,
): Promise<Execution> {
  if (!workstation.counties.includes(envelope.county)) {
    return failed({ message: `This workstation does not work for county ${envelope.county}.` });
  }
  const misdated = refusalOfFutureDate(envelope.businessDate, setting.recordedAt);
  if (misdated) return failed(misdated);
  try {
    return await execute(draft, envelope, setting);
  } catch (error) {
    // A failing store is retried. A fault in a handler would fail forever, so it must not hold up the queue.
    if (error instanceof StoreError) throw error;
    return failed({
      message: `The center could not apply this entry: ${messageOf(error)}`,
      cure: 'Report this message.',
    });
  }
}

async function raiseException(
  base: Draft,
  workstation: EnrolledWorkstation,
  envelope: Envelope,
  refusal: Refusal,
  { catalog, recordedAt }: Setting,
): Promise<Change[]> {
  const county = workstation.counties.find((own) => own === envelope.county) ?? workstation.counties[0] ?? '';
  const [businessDate = ''] = [envelope.businessDate, recordedAt.slice(0, 10)].sort();
  const draft = new Draft(base);
  const entry = { ...envelope, county, businessDate };
  // The new exception takes the place of the one that was resent, or both could be sent again.
  await closeAsResent(draft, entry, (await draft.get(staff, envelope.userId))?.name ?? '');
  draft.put(exceptions, exceptionFor(catalog, entry, refusal));
  return draft.changes();
}
