import { requireNotFuture } from '../../../finance/inputs.ts';
import { sameValue } from '../../../kernel/collections.ts';
import type { View, Work } from '../../../kernel/commands/definitions.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { decimal } from '../../../kernel/money.ts';
import { attempt, refuse } from '../../../kernel/refusal.ts';
import { submitUnlessKeyed } from '../../../payments/keying-guard.ts';
import { type GrossLine, lines } from '../../../payments/lines.ts';
import { loadLinesOf, withdrawLines } from '../../../payments/process/submit-lines.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import { checkRequest } from '../making/checks.ts';
import { linesFor, requireAcreageReports } from '../model/benefits.ts';
import { touched } from '../model/loan.ts';
import { divideAmong, requireOnFile, resolveParties } from '../model/parties.ts';
import { requireFreeReceipts } from '../model/receipt-use.ts';
import {
  findLookalikes,
  namesOf,
  type OtherProduction,
  productionOfLdp,
  requireOtherProduction,
} from '../model/same-production.ts';
import { PROGRAM_CODES } from '../terms.ts';
import { warnOfProduction } from '../views/production.ts';
import { figureLdp } from './calculate.ts';
import { requireUnpaidLoads } from './loads.ts';
import { isGrazeOut, type Ldp, type LdpRequest, ldps, linkToLdp, nameOfLdp } from './records.ts';

export const NOTHING_PAID = {
  lineIds: [],
  violations: [],
  debtIds: [],
  paper: null,
  history: [],
  removedOn: null,
};

/** Checks a request and works it out. It writes nothing. */
export async function workOutLdp(view: View, sheet: Sheet, id: string, request: LdpRequest): Promise<Ldp> {
  checkRequest(view, sheet, request);
  requireNotFuture(view, request.approvedOn, 'approvedOn');
  await requireOnFile(view, request.parties);
  const figured = figureLdp(sheet, request);
  if (decimal(request.refused ?? 0).gt(figured.gross))
    refuse({ field: ['refused'], message: `The whole payment is ${formatMoney(figured.gross)}.` });
  const parties = resolveParties(request.parties, decimal(figured.quantity));
  const numbers = request.type === 'receipt' ? request.receiptNumbers : [];
  await requireFreeReceipts(
    view,
    numbers.map((number) => ({ warehouse: request.warehouse, number })),
    id,
  );
  await requireUnpaidLoads(view, id, request);
  await requireAcreageReports(view, request.year, request.farms);
  if (!isGrazeOut(request))
    await warnOfProduction(view, sheet, { ...request, id, parties }, decimal(figured.quantity));
  const rate = attempt(() => sheet.blank().interestRate(request.approvedOn));
  const filed = {
    id,
    county: view.county,
    year: request.year,
    number: null,
    version: '',
    touchedOn: view.today,
    parties,
  };
  return {
    ...filed,
    ...figured,
    ...NOTHING_PAID,
    request,
    interestRate: 'result' in rate ? rate.result : null,
  };
}

/** Returns what to note in its history. A modification that keeps its quantities was answered for already. */
export async function requireUnpaidProduction(
  view: View,
  ldp: Ldp,
  earlier: Ldp | null,
  word: OtherProduction,
): Promise<string> {
  const production = productionOfLdp(ldp);
  if (
    earlier &&
    sameValue(productionOfLdp(earlier).portions, production.portions) &&
    sameValue(earlier.parties, ldp.parties)
  )
    return '';
  const lookalikes = await findLookalikes(view, production);
  requireOtherProduction(lookalikes, word);
  return lookalikes.length > 0 ? `, as other production than ${namesOf(lookalikes)}` : '';
}

export function programOf(request: LdpRequest): string {
  return isGrazeOut(request) ? PROGRAM_CODES.grazeOut : PROGRAM_CODES.ldp;
}

/** The reference holds the ID and not the number, which a workstation does not know until it syncs. */
export function linesOfLdp(view: View, sheet: Sheet, ldp: Ldp): GrossLine[] {
  const { request, parties, steps } = ldp;
  const about = {
    program: programOf(request),
    reference: nameOfLdp({ ...ldp, number: null }),
    source: linkToLdp(ldp),
    commodity: request.commodity,
  };
  const refused = divideAmong(parties, request.refused ?? '0');
  return linesFor(view, sheet, {
    ...about,
    parties,
    steps,
    amount: ldp.gross,
    approvedOn: request.approvedOn,
  }).map((line) => ({
    ...line,
    programReductions: refused
      .filter(({ producerId, amount }) => producerId === line.payeeId && decimal(amount).gt(0))
      .map(({ amount }) => ({ code: 'REFUSED', amount, detail: 'The producers declined this much.' })),
  }));
}

/** The one way an LDP changes: these become its lines, and any others it had are withdrawn. */
export async function storeLdp(
  work: Work,
  ldp: Ldp,
  grossLines: readonly GrossLine[],
  what: string,
): Promise<void> {
  const earlier = await loadLinesOf(
    work,
    grossLines.map(({ payeeId }) => payeeId),
  );
  const kept = submitUnlessKeyed(work, grossLines, earlier, what);
  const dropped = await work.getMany(
    lines,
    ldp.lineIds.filter((id) => !kept.includes(id)),
  );
  withdrawLines(work, [...dropped.values()], what);
  const event = { on: work.today, by: work.actor.name, what, quantity: ldp.quantity, gross: ldp.gross };
  work.put(
    ldps,
    touched(work, { ...ldp, lineIds: [...kept, ...dropped.keys()], history: [...ldp.history, event] }),
  );
}
