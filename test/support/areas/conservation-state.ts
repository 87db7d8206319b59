import { update } from '#shared/kernel/store/draft';
import { openOffice } from '#shared/office/offices';
import { progressReports } from '#shared/programs/conservation/sending/records';
import { allocate } from '#shared/programs/conservation/state/allocate';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import { saveReserve } from '#shared/programs/conservation/state/reserves';
import { moveToReserve } from '#shared/programs/conservation/state/returns';
import { CLAY } from '../desk.ts';
import { CONTRACTS, openConservation } from './conservation.ts';

export const COUNTIES = [CLAY, '20031', '20033', '20035', '20037', '20039'];

/** The first county's office, which is the State's too, with reserve CS01 and so many counties in all. */
export async function openState(count = 1) {
  const counter = await openConservation(0);
  const { office } = counter;
  for (const county of COUNTIES.slice(1, count))
    await office.run(openOffice, { county, name: `No. ${county}` });
  const addReserve = async (name, program = 'GRP') => (await office.run(saveReserve, { program, name })).id;
  const reserveId = await addReserve('CS01');
  let batches = 0;
  const batchInput = (allocation, reserve, amounts = [], more = {}) => {
    batches += 1;
    const counties = amounts.flatMap((amount, position) =>
      amount ? [{ county: COUNTIES[position], amount: String(amount) }] : [],
    );
    const reserves = reserve ? [{ reserveId, amount: String(reserve) }] : [];
    return [
      allocate,
      {
        fund: CONTRACTS,
        reference: `Batch ${batches}`,
        allocation: String(allocation),
        reserves,
        counties,
        ...more,
      },
    ];
  };
  return {
    ...counter,
    reserveId,
    addReserve,
    batchInput,
    batch: (...given) => office.run(...batchInput(...given)),
    /** The State's allocation, its C/S reserves and its counties. */
    async totals() {
      const { allocation, costShare, inCounties } = (await office.ask(stateLedger)).funds[0];
      return [allocation, costShare, inCounties].map(Number);
    },
    async moveAll() {
      return office.attempt(moveToReserve, {
        reserveId,
        noticeIds: (await office.ask(stateLedger)).notices.map(({ id }) => id),
      });
    },
    /** Files a county's report with figures from the handbook, which no sound ledger here would give. */
    received(position, period, columnsByFund) {
      const rows = Object.entries(columnsByFund).map(([fund, columns]) => {
        const [allocation, approved = 0, performed = 0, earned = 0] = columns;
        const figures = {
          allocation,
          approved,
          performed,
          earned,
          available: allocation - approved + performed - earned,
          pendingAmount: 0,
        };
        return {
          fund,
          ...Object.fromEntries(Object.entries(figures).map(([name, amount]) => [name, `${amount}.00`])),
          pendingCount: 0,
          approvedCount: 0,
        };
      });
      const report = {
        state: '20',
        county: COUNTIES[position],
        period,
        asOf: period,
        queuedOn: period,
        rows,
        rejected: [],
      };
      return update(office.store, async (draft) => draft.put(progressReports, report));
    },
  };
}
