import { z } from 'zod';
import { advance, advanceToApproval, seenItems } from '../../applications/advance.ts';
import { recordSignatures } from '../../applications/life-cycle.ts';
import { type Application, applications, withEntry } from '../../applications/records.ts';
import { requireNotFuture } from '../../finance/inputs.ts';
import { keysOf } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { formatDate } from '../../kernel/format.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, oneOf, optionalText, text } from '../../kernel/schemas.ts';
import { requireNotSuspended } from './check.ts';
import { concluded, requireSigned } from './determinations.ts';
import type { Facts } from './facts.ts';
import { type Determination, type Filed, fundsOf, isCfap, OUTCOMES, SIGNATURE_TYPES } from './records.ts';
import type { FundName } from './terms.ts';

function requireCfap(application: Application): Filed {
  return isCfap(application)
    ? application
    : refuse({ message: `${application.reference} is not a CFAP 2 application.` });
}

export const signCfap = defineCommand({
  name: 'cfap.sign',
  title: 'Record a CFAP 2 signature',
  roles: ['clerk'],
  input: seenItems.extend({ on: businessDate, type: oneOf(keysOf(SIGNATURE_TYPES)) }),
  async run(work, input) {
    const ids = input.items.map(({ id }) => id);
    const earlier = await work.getMany(applications, ids);
    await recordSignatures.run(work, input);
    for (const application of (await work.getMany(applications, ids)).values()) {
      if (
        !isCfap(application) ||
        application.state === earlier.get(application.id)?.state ||
        application.details.origin === 'online'
      )
        continue;
      if (input.type === 'online')
        refuse({ field: ['type'], message: 'Only an online application is signed online.' });
      const signed: Filed = { ...application, signatureType: input.type };
      work.put(applications, signed);
    }
  },
});

const decision = z
  .object({ outcome: oneOf(keysOf(OUTCOMES)).nullish(), on: businessDate.nullish() })
  .nullish();

const decisions = seenItems.extend({
  CCC: decision,
  CARES: decision,
  /** The approver signs by recording it, under today's date (4-CFAP par. 23). */
  isElectronic: z.boolean().default(false),
  reason: optionalText.default(''),
});

type Decisions = z.output<typeof decisions>;

/** CFAP-V3 and V4. A fund that is left out keeps the determination it has. */
function determinationOf(work: Work, application: Filed, fund: FundName, input: Decisions): Determination {
  const standing = application.determinations?.[fund];
  const { outcome, on: keyed } = input[fund] ?? {};
  if (
    standing &&
    (!outcome || (outcome === standing.outcome && (input.isElectronic || keyed === standing.on)))
  )
    return standing;
  const asks = fund === 'CARES' ? 'has tobacco' : 'has commodities other than tobacco';
  const missing = {
    message: `${application.reference} ${asks}, so it needs a ${fund} determination and its date.`,
  };
  if (!outcome) refuse({ field: ['outcome'], ...missing });
  const on = input.isElectronic ? work.today : (keyed ?? refuse({ field: ['on'], ...missing }));
  requireNotFuture(work, on, 'on');
  if (application.signatures.some((signature) => signature.on > on))
    refuse({ field: ['on'], message: `${application.reference} was signed after this date.` });
  const method = input.items.length > 1 ? 'bulk' : 'single';
  return { outcome, on, method: input.isElectronic ? 'electronic' : method, by: work.actor.name };
}

function decide(work: Work, application: Filed, facts: Facts, input: Decisions): Filed {
  requireSigned(application);
  const made = fundsOf(application.details).map(
    (fund) => [fund, atField([fund], () => determinationOf(work, application, fund, input))] as const,
  );
  const outcomes = made.map(([, { outcome }]) => outcome);
  if (outcomes.includes('approved')) requireNotSuspended(application, facts);
  const isNewlyDisapproved = made.some(
    ([fund, one]) => one.outcome === 'disapproved' && one !== application.determinations?.[fund],
  );
  if (isNewlyDisapproved && !input.reason)
    refuse({ field: ['reason'], message: 'Give the reason for the disapproval.' });
  const what = made.map(([fund, { outcome, on }]) => `${fund} ${outcome} as of ${formatDate(on)}`).join('; ');
  const decided = concluded(work, application, Object.fromEntries(made));
  return withEntry(work, decided, input.reason ? `${what}: ${input.reason}` : what);
}

/** 4-CFAP par. 21 to 23. The committee's role is the delegated authority that an electronic approval needs. */
export const decideCfap = defineCommand({
  name: 'cfap.decide',
  title: "Record the committee's CFAP 2 determination",
  roles: ['director'],
  input: decisions,
  run: (work, input) =>
    advanceToApproval(
      work,
      input,
      ['draft', 'signed', 'approved', 'disapproved'],
      (application, _program, facts) => decide(work, requireCfap(application), facts as Facts, input),
    ),
});

/** Unsigned payments are canceled, and signed ones are overpaid until it is approved again. */
export const removeDeterminations = defineCommand({
  name: 'cfap.removeDeterminations',
  title: "Remove the committee's CFAP 2 dates",
  roles: ['clerk', 'director'],
  input: seenItems,
  run: (work, input) =>
    advance(work, input, 'reinstate', ['approved', 'disapproved'], (application) =>
      withEntry(
        work,
        { ...requireCfap(application), state: 'signed', approved: null },
        "The committee's dates were removed",
      ),
    ),
});

/** Unlike other programs' cancellations it is final, and it may follow a disapproval (4-CFAP par. 13 C). */
export const cancelCfap = defineCommand({
  name: 'cfap.cancel',
  title: 'Cancel a CFAP 2 application',
  roles: ['clerk', 'director'],
  input: seenItems.extend({ reason: text }),
  run: (work, input) =>
    advance(work, input, 'cancel', ['draft', 'signed', 'approved', 'disapproved'], (application) =>
      withEntry(
        work,
        { ...requireCfap(application), state: 'canceled', approved: null },
        `Canceled: ${input.reason}`,
      ),
    ),
});
