import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import { type Command, defineCommand, type View, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { formatDate, formatMoney, simplify } from '../../kernel/format.ts';
import { deriveId } from '../../kernel/ids.ts';
import { decimal } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { businessDate, oneOf, optionalText, recordId, text, year } from '../../kernel/schemas.ts';
import type { Role } from '../../kernel/staff.ts';
import { requireOwnCounty } from '../../office/offices.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { positiveMoney } from '../inputs.ts';
import { FIGURES, loadFigures } from '../parameters.ts';
import { HOLDS, isTransition, type Receivable, receivables } from '../receivables.ts';
import { openReceivable } from './open.ts';
import { revise, withdrawal, withMovement } from './revise.ts';
import { isOutstanding } from './stages.ts';
import { currentDateOf, payoffOf } from './standing.ts';

const basisCode = text.regex(/^\d{2}-\d{3}$/, 'Use two digits, a hyphen and three digits, as in 10-428.');
/** Set by the limit or by a missing record, and not by anyone's judgment (PAY-27). */
const FIXED_BASES = /-(426|429|315)$/;

function requireAuditNumber(basis: string, auditNumber: string): void {
  if (!basis.startsWith('10-') && !auditNumber) {
    refuse({
      field: ['auditNumber'],
      message: 'A basis that does not start with 10 needs its audit number.',
    });
  }
}

/** The id follows from what is owed, so one debt entered at two offline workstations takes the receipts of both. */
async function unusedIdFor(
  view: View,
  {
    debtorId,
    program,
    year,
    reference,
    basis,
    principal,
  }: Pick<Receivable, 'debtorId' | 'program' | 'year' | 'reference' | 'basis' | 'principal'>,
): Promise<string> {
  let id = deriveId('debt', view.county, debtorId, program, `${year}`, simplify(reference), basis, principal);
  while ((await view.get(receivables, id))?.withdrawnOn) id = deriveId(id);
  if (!(await view.get(receivables, id))) return id;
  return refuse({
    field: ['reference'],
    message: 'A debt with this debtor, program, reference and principal has been established already.',
    cure: 'If this is another, give it a reference of its own.',
    link: { to: 'debt', id },
  });
}

export const establishDebt = defineCommand({
  name: 'debts.establish',
  title: 'Establish a debt',
  roles: ['clerk'],
  input: z.object({
    debtorId: recordId,
    program: text,
    year,
    reference: text,
    basis: basisCode,
    auditNumber: optionalText.default(''),
    reason: text,
    principal: positiveMoney,
    appliedOn: businessDate.nullable().default(null),
  }),
  async run(work, { auditNumber, ...facts }) {
    (await loadLinked(work, [facts.debtorId]))(facts.debtorId, ['debtorId']);
    requireAuditNumber(facts.basis, auditNumber);
    const id = await unusedIdFor(work, facts);
    openReceivable(work, { id, county: work.county, sourceId: '', ...facts }, auditNumber);
    return { id };
  },
});

export async function requireDebt(work: Work, debtId: string): Promise<Receivable> {
  const debt = (await work.get(receivables, debtId)) ?? refuse({ message: 'There is no such debt.' });
  requireOwnCounty(work, debt.county, ['debtId']);
  return debt;
}

export function requireOutstanding(debt: Receivable): void {
  if (!isOutstanding(debt)) refuse({ message: 'Nothing is owed on this debt.' });
}

/** FIN-V4. */
export function requireOrdinary(debt: Receivable, what: string): void {
  if (isTransition(debt)) refuse({ message: `A 10-315 amount is never ${what} (Notice PF-199).` });
}

export const aboutDebt = z.object({ debtId: recordId, reason: text });

/** Two people working from one paper would otherwise charge or forgive its amount twice. */
function refuseRepeat({ history }: Receivable, entry: string, today: BusinessDate): void {
  const twin = history.find(({ on, what }) => on === today && what === entry);
  if (!twin) return;
  refuse({
    field: ['reason'],
    message: `${twin.by} has already recorded this today.`,
    cure: 'If this is another, give it a reason of its own.',
  });
}

/** A command that changes one debt, and says in its history what was done and why. */
export function debtCommand<Schema extends z.ZodType<z.output<typeof aboutDebt>>>(
  name: string,
  title: string,
  role: Role,
  input: Schema,
  decide: (debt: Receivable, input: z.output<Schema>, work: Work) => Promise<[Partial<Receivable>, string]>,
): Command<Schema, void> {
  return defineCommand({
    name,
    title,
    roles: [role],
    input,
    async run(work, given) {
      const debt = await requireDebt(work, given.debtId);
      const [change, what] = await decide(debt, given, work);
      const entry = `${what}: ${given.reason}`;
      refuseRepeat(debt, entry, work.today);
      revise(work, debt, { ...debt, ...change }, entry);
    },
  });
}

export const holdDebt = debtCommand(
  'debts.hold',
  'Place or lift a hold',
  'clerk',
  aboutDebt.extend({ hold: oneOf(keysOf(HOLDS)).nullable() }),
  async (_debt, { hold }) => [{ hold }, hold ? `Held for ${hold}` : 'Hold lifted'],
);

export const correctDebt = debtCommand(
  'debts.correct',
  'Correct a debt',
  'director',
  aboutDebt.extend({
    principal: positiveMoney,
    basis: basisCode,
    auditNumber: optionalText.default(''),
    seenPrincipal: positiveMoney,
  }),
  async (debt, { principal, basis, auditNumber, seenPrincipal }) => {
    if (debt.principal !== seenPrincipal) {
      refuse({
        field: ['principal'],
        message: `Someone else has changed the principal to ${formatMoney(debt.principal)}.`,
      });
    }
    if (debt.sourceId && decimal(principal).gt(debt.principal)) {
      refuse({
        field: ['principal'],
        message: `A debt from ${debt.link ? 'a program' : 'an overpayment'} cannot be raised here.`,
        cure: 'Correct the record behind it, and the difference becomes owed.',
      });
    }
    if (basis !== debt.basis && (FIXED_BASES.test(debt.basis) || isTransition({ basis }))) {
      refuse({ field: ['basis'], message: `Basis ${debt.basis} cannot be changed to ${basis}.` });
    }
    requireAuditNumber(basis, auditNumber);
    return [{ principal, basis, auditNumber }, `Corrected to ${formatMoney(principal)}, basis ${basis}`];
  },
);

export const withdrawDebt = debtCommand(
  'debts.withdraw',
  'Withdraw a debt',
  'director',
  aboutDebt,
  async (debt, _input, work) => {
    if (debt.withdrawnOn) refuse({ message: 'This debt is already withdrawn.' });
    return [withdrawal(work), 'Withdrawn'];
  },
);

export const writeOffDebt = debtCommand(
  'debts.writeOff',
  'Write off a debt',
  'director',
  aboutDebt.extend({ ground: oneOf(['small balance', 'uncollectible']) }),
  async (debt, { ground }, work) => {
    requireOrdinary(debt, 'written off');
    requireOutstanding(debt);
    const payoff = payoffOf(debt, work.today);
    const small = (await loadFigures(work)).of(FIGURES.smallBalance).value;
    if (ground === 'small balance' && payoff.gte(small)) {
      refuse({
        field: ['ground'],
        message: `${formatMoney(payoff)} is owed, and a small balance is under ${formatMoney(small)}.`,
      });
    }
    if (ground === 'uncollectible' && !debt.claimOn) {
      refuse({
        field: ['ground'],
        message: 'Only a claim is written off as uncollectible.',
        cure: 'Make it a claim first.',
      });
    }
    return [{ writtenOffOn: work.today }, `Written off (${ground})`];
  },
);

export const reinstateDebt = debtCommand(
  'debts.reinstate',
  'Reverse a write-off',
  'director',
  aboutDebt,
  async (debt) => {
    if (!debt.writtenOffOn) refuse({ message: 'This debt is not written off.' });
    return [{ writtenOffOn: null }, 'Write-off reversed'];
  },
);

export const adjustDebt = debtCommand(
  'debts.adjust',
  'Adjust a debt',
  'director',
  aboutDebt.extend({ type: oneOf(['charge', 'compromise']), amount: positiveMoney }),
  async (debt, { type, amount }, work) => {
    requireOrdinary(debt, 'adjusted');
    requireOutstanding(debt);
    const payoff = payoffOf(debt, work.today);
    if (type === 'compromise' && !debt.claimOn) {
      refuse({ field: ['type'], message: 'Only a claim is compromised.', cure: 'Make it a claim first.' });
    }
    if (type === 'compromise' && payoff.lt(amount)) {
      refuse({ field: ['amount'], message: `Only ${formatMoney(payoff)} is owed.` });
    }
    const movement = {
      type,
      amount,
      on: currentDateOf(debt, work.today),
      source: { to: 'debt', id: debt.id },
    };
    return [
      withMovement(debt, movement),
      `${type === 'charge' ? 'Charged' : 'Compromised by'} ${formatMoney(amount)}`,
    ];
  },
);

/** 4-CFAP par. 57 E. */
export const recordFinding = debtCommand(
  'debts.recordFinding',
  'Record a finding of false information',
  'director',
  aboutDebt.extend({ disbursedOn: businessDate }),
  async (debt, { disbursedOn }) => {
    requireOutstanding(debt);
    if (debt.ownInterest) refuse({ message: 'This debt already bears interest with no waiver.' });
    if (disbursedOn > debt.establishedOn) {
      refuse({ field: ['disbursedOn'], message: 'This is after the debt was established.' });
    }
    return [{ disbursedOn }, `Interest runs from ${formatDate(disbursedOn)}, with no waiver`];
  },
);

export const agreeInstallments = debtCommand(
  'debts.agreeInstallments',
  'Start or end installments',
  'director',
  aboutDebt.extend({ installment: positiveMoney.nullable() }),
  async (debt, { installment }) => {
    requireOutstanding(debt);
    if (!debt.terms) refuse({ message: 'The debtor has not been notified.', cure: 'Send the letter first.' });
    return [
      { installment },
      installment ? `Note signed for ${formatMoney(installment)} a month` : 'Installments ended',
    ];
  },
);
