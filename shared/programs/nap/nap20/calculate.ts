import type { CalculatedLine } from '../../../applications/program.ts';
import type { Case } from '../../../applications/records.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import {
  type Decimal,
  decimal,
  lesser,
  type Money,
  roundTo,
  sum,
  toMoney,
  totalOf,
} from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { splitInProportion } from '../../../kernel/split.ts';
import type { Claim, ProgramReduction } from '../../../payments/lines.ts';
import { claimOrWaiting } from '../../../payments/waiting-claim.ts';
import type { Crop } from '../crops.ts';
import type { Facts } from '../facts.ts';
import { basicLevels } from '../loss/application.ts';
import { allLinesOf, checkLines } from '../loss/lines.ts';
import { type MemberAmount, membersOf } from '../loss/members.ts';
import { stepsOf, type Worksheet, worksheetFor } from '../loss/worksheet.ts';
import { FIGURES } from '../parameters.ts';
import { NAP20 } from '../terms.ts';
import { groupKeyOf, type Nap20Worksheet } from './application.ts';
import type { KeyedOverpayment } from './records.ts';

export interface Nap20Facts extends Facts {
  readonly keyed: readonly KeyedOverpayment[];
}

function isIn({ summaryCrop, summaryType }: Nap20Worksheet): (crop: Crop) => boolean {
  return ({ payCrop, payType }) => payCrop === summaryCrop && payType === summaryType;
}

export function checkWorksheet(sheet: Case<Nap20Worksheet>, facts: Facts): void {
  const { details } = sheet;
  if ((details.gross === null) === (allLinesOf(details).length === 0))
    refuse({ field: ['gross'], message: 'Enter either the gross or the lines that it is figured from.' });
  const blank = details.yieldLines.findIndex((line) => line.yield === null);
  if (blank >= 0) refuse({ field: ['yieldLines', blank, 'yield'], message: 'Fill this in.' });
  checkLines(details, facts.cropsIn(sheet), isIn(details));
}

/** At basic coverage. NAP20 had no coverage or notices on file: the committee approved the worksheet itself. */
export function linesWorksheetOf(sheet: Case<Nap20Worksheet>, facts: Facts): Worksheet {
  const [crops, { parameters }] = [facts.cropsIn(sheet), facts];
  checkWorksheet(sheet, facts);
  return worksheetFor(sheet.details, [...crops.byKey.values()].filter(isIn(sheet.details)), {
    crops,
    parameters,
    ...basicLevels(parameters, sheet.year),
    isNoticeApproved: () => true,
    approvedYield: () => refuse({ message: 'Each line needs its yield.' }),
  });
}

export function keyedOn({ county, details }: Case<Nap20Worksheet>, facts: Nap20Facts): KeyedOverpayment[] {
  return facts.keyed.filter(
    (one) =>
      one.county === county &&
      one.payeeId === details.producerId &&
      one.group === groupKeyOf(details) &&
      Number(one.amount) > 0,
  );
}

/**
 * A keyed overpayment is a ceiling on what is earned, not a subtraction from it, so correcting the worksheet
 * for the same error does not claim the money twice.
 */
function heldDown(amount: Decimal, keyed: readonly KeyedOverpayment[]): Decimal {
  const [first] = keyed;
  if (!first) return amount;
  const left = decimal(first.paid).minus(totalOf(keyed));
  return lesser(amount, roundTo(left.times(first.passed).dividedBy(first.paid), '1'));
}

function partsOf(
  sheet: Case<Nap20Worksheet>,
  gross: Decimal,
  facts: Facts,
): { producerId: string; amount: Decimal }[] {
  const payeeId = sheet.details.producerId;
  const members = membersOf(facts.filesIn(sheet.year), payeeId);
  const shares = members.map(({ share }) => share);
  if (sum(shares).isZero()) return [{ producerId: payeeId, amount: gross }];
  const parts = splitInProportion(gross, shares, '1');
  return members.map(({ producerId }, position) => ({
    producerId,
    amount: present(parts[position], 'the part'),
  }));
}

/** NAP-19 (Notice NAP-44 par. 2). */
function claimOf(sheet: Case<Nap20Worksheet>, facts: Nap20Facts): Claim {
  const { gross: entered, flag, producerId: payeeId } = sheet.details;
  const steps: Step[] =
    entered === null
      ? stepsOf(linesWorksheetOf(sheet, facts))
      : [step('Loss, as entered', entered, 'dollars')];
  const [loss, factor] = [
    present(steps.at(-1), 'the loss'),
    facts.parameters.step(FIGURES.nap20Factor, sheet.year),
  ];
  const amount = roundTo(decimal(loss.value).times(factor.value), '1');
  const gross: Money = toMoney(amount);
  const keyed = keyedOn(sheet, facts);
  const kept = partsOf(sheet, amount, facts).map(({ producerId, amount: part }): MemberAmount => {
    const own = keyed.filter((one) => one.producerId === producerId);
    return { producerId, amount: toMoney(heldDown(part, own)) };
  });
  const programReductions: ProgramReduction[] = [];
  if (flag !== 'Y')
    programReductions.push({
      code: 'NOT_APPROVED',
      amount: gross,
      detail: `The eligibility flag is ${flag}, not Y.`,
    });
  if (keyed.length > 0) {
    const detail = `The office determined that ${formatMoney(totalOf(keyed))} was overpaid.`;
    programReductions.push({ code: 'EARNED_LESS', amount: toMoney(amount.minus(totalOf(kept))), detail });
  }
  const total = step('Gross, to the dollar', gross, 'dollars', { formula: formula`${loss} × ${factor}` });
  const memberAmounts = kept.filter(({ producerId }) => producerId !== payeeId);
  return { gross, programReductions, explanation: [...steps, factor, total], memberAmounts };
}

export function calculateWorksheet(sheet: Case<Nap20Worksheet>, facts: Nap20Facts): CalculatedLine[] {
  return [
    {
      program: NAP20,
      payeeId: sheet.details.producerId,
      commodity: '',
      ...claimOrWaiting(() => claimOf(sheet, facts)),
    },
  ];
}
