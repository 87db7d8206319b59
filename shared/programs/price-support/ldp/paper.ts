import { post, transfer } from '../../../finance/ledger/journal.ts';
import { addIncome } from '../../../finance/tax/income.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { yearOf } from '../../../kernel/dates.ts';
import { type Decimal, decimal, lesser, NO_MONEY, toMoney, totalOf } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { text } from '../../../kernel/schemas.ts';
import { lines } from '../../../payments/lines.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { assess } from '../model/benefits.ts';
import { type DebtOwner, openDebt } from '../model/debts.ts';
import { paperNumber, requireUnusedNumber } from '../model/numbers.ts';
import { paperChecks, requireOneCheckEach, requireUnrecorded } from '../model/paper-checks.ts';
import { otherProduction } from '../model/same-production.ts';
import type { Gain, PaperCheck } from '../model/transaction.ts';
import { PROGRAM_CODES } from '../terms.ts';
import { divideAtChecks } from './paper-lines.ts';
import { linesOfLdp, requireUnpaidProduction, storeLdp, workOutLdp } from './pay.ts';
import { isGrazeOut, type Ldp, ldpRequest, linkToLdp, loadLdps, nameOfLdp } from './records.ts';

export function debtOwnerOfLdp(ldp: Ldp, debtorId = ldp.parties[0].producerId): DebtOwner {
  return {
    debtorId,
    program: PROGRAM_CODES.ldp,
    year: ldp.year,
    reference: nameOfLdp(ldp),
    link: linkToLdp(ldp),
  };
}

/** What a removal leaves owing is demanded at once, so that it is offset from a re-entry (PS-40). */
async function owe(
  work: Work,
  ldp: Ldp,
  producerId: string,
  amount: Decimal,
  reason: string,
): Promise<string[]> {
  if (amount.lte(0)) return [];
  const [id, from] = [work.newId('overpayment', producerId), ldp.request.approvedOn];
  const rate = ldp.interestRate ?? (await loadSheet(work, ldp.year)).interestRate(from);
  const interest = { rate, from, earlier: NO_MONEY };
  await openDebt(work, id, debtOwnerOfLdp(ldp, producerId), {
    kind: 'overdisbursement',
    amount: toMoney(amount),
    reason,
    interest,
    ...(ldp.removedOn && { demandedOn: ldp.removedOn }),
  });
  return [id];
}

async function bookChecks(work: Work, ldp: Ldp, checks: readonly PaperCheck[]): Promise<void> {
  const about = {
    county: work.county,
    memo: `Paid on paper: ${ldp.year} ${nameOfLdp(ldp)}`,
    source: linkToLdp(ldp),
    partyId: ldp.parties[0].producerId,
  };
  post(work, about, transfer('programExpense', 'manualChecks', totalOf(checks)));
  const income = {
    form: '1099-G',
    county: work.county,
    description: `${ldp.year} LDP`,
    withheld: NO_MONEY,
  } as const;
  await addIncome(
    work,
    yearOf(ldp.request.approvedOn),
    checks.map(({ producerId, amount }) => ({ ...income, producerId, amount })),
  );
}

/** PS-38. A shortfall is made up here, though not on a paper loan. */
export const recordPaperLdp = defineCommand({
  name: 'ldps.recordPaper',
  title: 'Record an LDP made on paper',
  roles: ['director'],
  input: ldpRequest.extend({
    number: paperNumber,
    authorization: text,
    checks: paperChecks,
    ...otherProduction.shape,
  }),
  async run(work, { number, authorization, checks: written, seenIds, isOtherProduction, ...request }) {
    if (isGrazeOut(request))
      refuse({ field: ['type'], message: 'A graze-out payment cannot be made on paper.' });
    requireUnusedNumber(await loadLdps(work), request.year, number);
    const sheet = await loadSheet(work, request.year);
    const ldp = {
      ...(await workOutLdp(work, sheet, work.newId('ldp'), { ...request, refused: null })),
      number,
    };
    requireOneCheckEach(ldp.parties, written);
    await requireUnrecorded(work, written);
    const note = await requireUnpaidProduction(work, ldp, null, { seenIds, isOtherProduction });
    const whole = linesOfLdp(work, sheet, ldp);
    const results = await assess(work, sheet, whole);
    const resultOf = (id: string): Gain | undefined => results.find(({ producerId }) => producerId === id);
    const checks = written.map((check) => ({
      ...check,
      earned: toMoney(lesser(decimal(check.amount), decimal(resultOf(check.producerId)?.allowed ?? 0))),
    }));
    const debtIds: string[] = [];
    for (const { producerId, amount, earned } of checks) {
      debtIds.push(
        ...(await owe(
          work,
          ldp,
          producerId,
          decimal(amount).minus(earned),
          'More was paid on paper than the LDP comes to',
        )),
      );
    }
    await bookChecks(work, ldp, checks);
    const divided = await divideAtChecks(work, sheet, whole, results, checks);
    await storeLdp(
      work,
      { ...ldp, debtIds, paper: { authorization, checks } },
      divided,
      `Recorded as paid on paper${note}`,
    );
    return { id: ldp.id };
  },
});

/** When a paper LDP is removed, what its checks paid is owed back, less what has been asked for already. */
export async function recallPaperChecks(work: Work, ldp: Ldp): Promise<string[]> {
  const postings = [...(await work.getMany(lines, ldp.lineIds)).values()]
    .filter(({ program }) => program === PROGRAM_CODES.paperLdp)
    .flatMap(({ payeeId, postings: own }) => own.map(({ amount }) => ({ payeeId, amount })));
  const ids: string[] = [];
  for (const { producerId, earned } of ldp.paper?.checks ?? []) {
    const asked = totalOf(postings.filter(({ payeeId }) => payeeId === producerId));
    ids.push(
      ...(await owe(work, ldp, producerId, decimal(earned).plus(asked), 'An LDP paid on paper was removed')),
    );
  }
  return ids;
}
