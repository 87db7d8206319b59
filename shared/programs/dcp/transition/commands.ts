import { z } from 'zod';
import { farmReferenceOf } from '../../../applications/farm-contracts.ts';
import { markStale } from '../../../applications/refresh.ts';
import { farms } from '../../../farms/records.ts';
import { farmNumber } from '../../../farms/schemas.ts';
import { openReceivable } from '../../../finance/debts/open.ts';
import { requireNotFuture } from '../../../finance/inputs.ts';
import type { Receivable } from '../../../finance/receivables.ts';
import { findRepeat, indexBy } from '../../../kernel/collections.ts';
import { defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { daysBetween } from '../../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { deriveId } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal, NO_MONEY, sum, toMoney } from '../../../kernel/money.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { atField, type Refusal, refuse } from '../../../kernel/refusal.ts';
import { listOf, money } from '../../../kernel/schemas.ts';
import { loadLinked } from '../../../producers/require-linked.ts';
import { FIGURES } from '../parameters.ts';
import { CODES, FIRST_YEAR } from '../terms.ts';
import {
  type TransitionFarm,
  transitionContents,
  transitionFarms,
  transitionKeyOf,
  transitionRuns,
} from './records.ts';
import { basisOf, type FarmStanding, loadStandings } from './standing.ts';

const LINK = { to: 'pfc-transition' };

function store(work: Work, { farm, contract }: FarmStanding, changed: TransitionFarm, trigger: string): void {
  work.put(transitionFarms, changed);
  if (contract && farm.releasedOn !== changed.releasedOn) markStale(work, [contract], trigger);
}

function checkPayments({ amounts }: FarmStanding, { payments }: TransitionFarm): void {
  const twice = findRepeat(payments, ({ producerId, crop }) => `${producerId} ${crop}`);
  if (twice >= 0)
    refuse({ field: ['payments', twice, 'crop'], message: 'This producer and crop are listed twice.' });
  for (const { producerId, crop, transferred, debtIds } of amounts) {
    const now =
      payments.find((one) => one.producerId === producerId && one.crop === crop)?.amount ?? NO_MONEY;
    if (decimal(now).gte(transferred)) continue;
    refuse({
      field: ['payments'],
      message: `${formatMoney(transferred)} has already been transferred for ${crop}.`,
      cure: 'Correct or withdraw that receivable first.',
      link: { to: 'debt', id: debtIds.at(-1) },
    });
  }
}

/** A change holds back a final payment that is not yet signed, until the farm is released again. */
export const saveTransitionFarm = defineCommand({
  name: 'dcp.saveTransitionFarm',
  title: "Record a farm's PFC payments and base option",
  roles: ['clerk'],
  input: z.object({ farmNumber, before: z.looseObject({}).optional(), after: transitionContents }),
  async run(work, { farmNumber: number, before, after }) {
    const standing = present((await loadStandings(work, [number]))[0], 'the farm');
    const { farm, isPaid } = standing;
    if (!(await work.get(farms, transitionKeyOf(farm))))
      refuse({
        field: ['farmNumber'],
        message: `Farm ${number} is not on file for ${FIRST_YEAR}.`,
        cure: 'Add the farm first.',
      });
    const named = [...after.signedIds, ...after.payments.map(({ producerId }) => producerId)];
    const requireLinked = await loadLinked(work, named);
    for (const id of named) requireLinked(id, ['after', 'payments']);
    const changed = atField(['after'], () => {
      if (after.electedOn) requireNotFuture(work, after.electedOn, 'electedOn');
      const merged = mergeEdit(farm, before ?? transitionContents.parse({}), after);
      checkPayments(standing, merged);
      return merged;
    });
    store(
      work,
      standing,
      { ...changed, releasedOn: isPaid ? farm.releasedOn : null },
      'PFC payments changed',
    );
  },
});

export const computeTransition = defineCommand({
  name: 'dcp.computeTransition',
  title: 'Compute the PFC transition for all farms',
  roles: ['clerk'],
  input: z.object({}),
  async run(work) {
    const amount = toMoney(sum((await loadStandings(work)).map(({ toTransfer }) => toTransfer)));
    const earlier = await work.get(transitionRuns, work.county);
    if (!earlier || earlier.on <= work.today)
      work.put(transitionRuns, { county: work.county, on: work.today, by: work.actor.name, amount });
  },
});

/** The receivable names the direct payment's own program, year and farm, which is how a 10-315 amount finds it. */
function transfer(work: Work, standing: FarmStanding): void {
  const { farm } = standing;
  const about = {
    county: farm.county,
    program: CODES.direct,
    year: FIRST_YEAR,
    reference: farmReferenceOf({ farmNumber: farm.number }),
  };
  const added = standing.amounts
    .filter(({ amount }) => amount !== NO_MONEY)
    .map(({ producerId, crop, amount }, position) => {
      const id = deriveId('pfc', transitionKeyOf(farm), String(farm.transfers.length + position));
      const reason = `Unearned fiscal year 2002 PFC payment (${crop})`;
      const facts = { id, debtorId: producerId, basis: basisOf(standing), reason, principal: amount };
      openReceivable(work, { ...about, ...facts, sourceId: '', appliedOn: null, link: LINK });
      return { producerId, crop, debtId: id };
    });
  work.put(transitionFarms, { ...farm, transfers: [...farm.transfers, ...added] });
}

export const transferTransition = defineCommand({
  name: 'dcp.transferTransition',
  title: 'Transfer PFC transition amounts',
  roles: ['clerk'],
  input: z.object({ items: listOf(z.object({ farmNumber, amount: money })) }),
  async run(work, { items }) {
    const numbers = items.map((item) => item.farmNumber);
    const standings = indexBy(await loadStandings(work, numbers), ({ farm }) => farm.number);
    for (const item of items) {
      const standing = standings.get(item.farmNumber);
      standings.delete(item.farmNumber);
      if (standing?.toTransfer === item.amount && item.amount !== NO_MONEY) {
        transfer(work, standing);
        continue;
      }
      const message = `Farm ${item.farmNumber} now has ${formatMoney(standing?.toTransfer ?? NO_MONEY)} to transfer.`;
      work.setAside({ message, cure: 'Look at it again.', link: LINK }, { items: [item] });
    }
  },
});

/** PAY-V8. */
function obstacleTo({ farm, contract, isElected, toTransfer }: FarmStanding): Refusal | null {
  const name = `Farm ${farm.number}`;
  if (!contract?.approved) return { message: `${name} has no approved 2002 contract.` };
  if (farm.payments.length > 0 && !isElected)
    return {
      message: `Not every owner of ${name.toLowerCase()} has signed CCC-515.`,
      cure: 'Record the election first.',
    };
  if (toTransfer === NO_MONEY) return null;
  return {
    message: `${name} has ${formatMoney(toTransfer)} of PFC payments not yet transferred.`,
    cure: 'Transfer them first.',
  };
}

export const releaseFinalPayments = defineCommand({
  name: 'dcp.releaseFinalPayments',
  title: 'Release final 2002 direct payments',
  roles: ['clerk'],
  input: z.object({ farmNumbers: listOf(farmNumber) }),
  async run(work, { farmNumbers }) {
    const run = await work.get(transitionRuns, work.county);
    const days = Number((await loadParameters(work)).require(FIGURES.transitionDays, FIRST_YEAR).value);
    // PAY-V7.
    if (!run || daysBetween(run.on, work.today) > days) {
      const last = run
        ? `was last computed on ${formatDate(run.on)}, over ${days} days ago`
        : 'has not been computed';
      refuse({ message: `The PFC transition ${last}.`, cure: 'Compute it for all farms first.', link: LINK });
    }
    for (const standing of await loadStandings(work, farmNumbers)) {
      const { farm } = standing;
      const obstacle = obstacleTo(standing);
      if (obstacle) work.setAside({ ...obstacle, link: LINK }, { farmNumbers: [farm.number] });
      else
        store(
          work,
          standing,
          { ...farm, releasedOn: farm.releasedOn ?? work.today },
          'The PFC transition is done',
        );
    }
  },
});

/** Lowering or withdrawing a transition receivable leaves something to transfer again (PAY-V8). */
export async function holdWhatIsUnsettled(work: Work, debts: readonly Receivable[]): Promise<void> {
  if (!debts.some(({ link, county }) => link?.to === LINK.to && county === work.county)) return;
  for (const standing of await loadStandings(work)) {
    if (standing.toTransfer !== NO_MONEY && !standing.isPaid && standing.farm.releasedOn)
      store(work, standing, { ...standing.farm, releasedOn: null }, 'A PFC amount is to be transferred');
  }
}
