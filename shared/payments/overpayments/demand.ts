import { sendNextLetter } from '../../finance/debts/letters.ts';
import { loadRates } from '../../finance/interest/rates.ts';
import { loadFigures } from '../../finance/parameters.ts';
import { receivables } from '../../finance/receivables.ts';
import { unique } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { attempt, refuse } from '../../kernel/refusal.ts';
import { type Line, lines } from '../lines.ts';
import { transferWhatIsDue, WHENEVER_DUE } from '../transfer-overpayments.ts';

/** The program took it back. An overpayment that paperwork may yet cure keeps its waiting period. */
function isTakenBack({ overpayment }: Line): boolean {
  return overpayment?.reason === 'EARNED_LESS' || overpayment?.reason === 'NOT_APPROVED';
}

/**
 * For a program whose re-entry makes a new line. Only a debt that has had its letter is offset (FIN-03), so what
 * these payees owe back to the program is transferred and notified before they are paid again.
 */
export async function demandBeforePaying(
  work: Work,
  program: string,
  payeeIds: readonly string[],
): Promise<void> {
  const isOwn = (row: { county: string; program: string }): boolean =>
    row.county === work.county && row.program === program;
  const overpaid = (await work.find(lines, 'payee', unique(payeeIds))).filter(isOwn).filter(isTakenBack);
  if (overpaid.length > 0) await transferWhatIsDue(work, overpaid, WHENEVER_DUE);
  const debts = (await work.find(receivables, 'debtor', unique(payeeIds))).filter(isOwn);
  const untold = debts.filter(({ terms }) => !terms);
  if (untold.length === 0) return;
  const [rateOn, figures] = [await loadRates(work), await loadFigures(work)];
  for (const debt of untold) {
    const sent = attempt(() => sendNextLetter(work, debt, rateOn, figures));
    if ('result' in sent) continue;
    const owed = `${formatMoney(debt.principal)} is owed back on ${debt.reference}, and must be offset from this.`;
    refuse({ ...sent.refusal, field: undefined, message: `${owed} ${sent.refusal.message}` });
  }
}
