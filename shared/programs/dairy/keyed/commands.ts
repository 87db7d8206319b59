import { z } from 'zod';
import type { Application } from '../../../applications/records.ts';
import { tractNumber } from '../../../farms/schemas.ts';
import { findRepeat } from '../../../kernel/collections.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { decimal, type Money, NO_MONEY, placesOf } from '../../../kernel/money.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { listOf, money, oneOf, recordId, year } from '../../../kernel/schemas.ts';
import { loadRules } from '../../../payments/rules.ts';
import { loadLinked } from '../../../producers/require-linked.ts';
import type { Contract } from '../contract/contract.ts';
import { loadDairies } from '../dairy-file.ts';
import { periodsIn } from '../margin.ts';
import { programIn } from '../terms.ts';
import { governing, submitKeyed } from './lines.ts';
import { type KeyedAmount, type KeyedSheet, keyedSheets, sheetKeyOf } from './records.ts';

const whose = z.object({ year, tractNumber, producerId: recordId });
const period = z.int('Fill this in.');

async function loadSheet(work: Work, { year, tractNumber }: z.output<typeof whose>): Promise<KeyedSheet> {
  const key = { county: work.county, year, tractNumber };
  return (await work.get(keyedSheets, sheetKeyOf(key))) ?? { ...key, amounts: [] };
}

/** MPP-V4. `before` is what the clerk saw: null for a new amount. */
function requireAsSeen(
  sheet: KeyedSheet,
  producerId: string,
  period: number,
  before: Money | null,
): KeyedAmount | undefined {
  const onFile = sheet.amounts.find((one) => one.producerId === producerId && one.period === period);
  if ((onFile?.gross ?? null) === before) return onFile;
  return refuse({
    field: ['gross'],
    message: onFile
      ? `${formatMoney(onFile.gross)} is already keyed for this producer, tract and period.`
      : 'Someone else has removed this keyed amount.',
    cure: 'Change it from the list of period amounts.',
    link: { to: 'dairy-payments', id: String(period), year: sheet.year },
  });
}

function withAmount(
  work: Work,
  sheet: KeyedSheet,
  earlier: KeyedAmount | undefined,
  amount: Pick<KeyedAmount, 'producerId' | 'period' | 'gross'>,
): KeyedSheet {
  if (earlier?.gross === amount.gross) return sheet;
  const keyed = { ...amount, by: work.actor.name, on: work.today, version: (earlier?.version ?? 0) + 1 };
  return { ...sheet, amounts: [...sheet.amounts.filter((one) => one !== earlier), keyed] };
}

function checkAgainstContract(contract: Application<Contract> | undefined, producerId: string): void {
  if (!contract) return;
  const link = { to: 'application', id: contract.id };
  if (!contract.approved)
    refuse({
      field: ['tractNumber'],
      message: "This tract's contract is no longer approved.",
      cure: 'Have it approved again first.',
      link,
    });
  if (!contract.approved.participantIds.includes(producerId))
    refuse({ field: ['producerId'], message: "This producer is not on the tract's contract.", link });
}

/** 2-MPP par. 180 to 184. */
export const keyAmounts = defineCommand({
  name: 'dairy.keyAmounts',
  title: 'Key a dairy payment amount',
  roles: ['clerk'],
  input: whose.extend({
    amounts: listOf(z.object({ period, gross: money, before: money.nullable().default(null) })),
    isConfirmed: z.literal(true, 'Check the amounts, then confirm them.'),
  }),
  async run(work, input) {
    const { year, producerId, amounts } = input;
    const rules = await loadRules(work);
    const { unit } = rules.program(programIn(year), year);
    const count = periodsIn(year, rules.parameters).length;
    (await loadLinked(work, [producerId]))(producerId, ['producerId']);
    let sheet = await loadSheet(work, input);
    checkAgainstContract(governing(await loadDairies(work, [sheet]), sheet), producerId);
    const twice = findRepeat(amounts, (one) => String(one.period));
    if (twice >= 0) refuse({ field: ['amounts', twice, 'period'], message: 'This period is listed twice.' });
    if (amounts.every(({ before, gross }) => before === null && gross === NO_MONEY))
      refuse({
        field: ['amounts', 0, 'gross'],
        message: 'A new entry needs at least one amount above zero.',
      });
    amounts.forEach(({ period, gross, before }, place) => {
      atField(['amounts', place], () => {
        if (period < 1 || period > count)
          refuse({ field: ['period'], message: `${year} has periods 1 to ${count}.` });
        if (decimal(gross).decimalPlaces() > placesOf(unit))
          refuse({ field: ['gross'], message: `${year} amounts are in whole dollars.` });
        sheet = withAmount(work, sheet, requireAsSeen(sheet, producerId, period, before), {
          producerId,
          period,
          gross,
        });
      });
    });
    work.put(keyedSheets, sheet);
    await submitKeyed(work, [sheet], 'An amount was keyed');
  },
});

export const AFTER_DELETING = { zero: 'Nothing', calculated: 'The calculated amount' } as const;

/** 2-MPP par. 185. Any amount, keyed or calculated, can be set to zero. */
export const deleteAmount = defineCommand({
  name: 'dairy.deleteAmount',
  title: 'Delete a dairy payment amount',
  roles: ['clerk'],
  input: whose.extend({
    period,
    before: money.nullable(),
    pays: oneOf(['zero', 'calculated']).default('zero'),
  }),
  async run(work, input) {
    const { producerId, period, before, pays } = input;
    const sheet = await loadSheet(work, input);
    const earlier = requireAsSeen(sheet, producerId, period, before);
    const dairies = await loadDairies(work, [sheet]);
    const contract = governing(dairies, sheet);
    if (pays === 'calculated' && !contract?.approved)
      refuse({ field: ['pays'], message: 'This tract has no approved contract to calculate from.' });
    const isCalculated =
      contract?.approved?.participantIds.includes(producerId) &&
      periodsIn(sheet.year, dairies.parameters).some(({ number }) => number === period);
    if (!earlier && !isCalculated) refuse({ message: 'There is no such amount.' });
    const after =
      pays === 'zero'
        ? withAmount(work, sheet, earlier, { producerId, period, gross: NO_MONEY })
        : { ...sheet, amounts: sheet.amounts.filter((one) => one !== earlier) };
    work.put(keyedSheets, after);
    await submitKeyed(work, [after], 'An amount was deleted');
  },
});
