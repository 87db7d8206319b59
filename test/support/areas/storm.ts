import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { applicationFile } from '#shared/applications/queries';
import { overpaymentList } from '#shared/payments/overpayments/queries';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { createOffice } from '../office.ts';
import { columnsIn, reportGrid } from '../reports.ts';

export const ALLEN = '22003';
export const BEAUREGARD = '22011';
export const YEAR = 2005;
export const RITA = { hurricane: 'Rita', lossOn: '2005-09-24' };

let lastFarm = 0;

/** What the tests of the 2005 hurricane programs do at any desk. */
export function stormWork(desk) {
  desk.year = YEAR;
  const work = {
    /** A producer on a farm, with a person determination. */
    async grower(id, { paperwork = {}, members, ...more } = {}) {
      const shares =
        members && Object.entries(members).map(([member, share]) => [member, { share, permitted: 'Y' }]);
      await desk.producer(id, {
        ...more,
        paperwork: { person: 'Yes', ...paperwork },
        members: shares && Object.fromEntries(shares),
      });
      await work.onAFarm(id);
    },
    async growers(...ids) {
      for (const id of ids) await work.grower(id);
    },
    onAFarm(id) {
      lastFarm += 1;
      return desk.farm(String(lastFarm), id);
    },
    flags: (id, differences) => desk.paperwork(id, { person: 'Yes', ...differences }),
    file: (id) => desk.ask(applicationFile, { id }),
    details: async (id) => (await work.file(id)).application.details,
    async seen(...ids) {
      const items = [];
      for (const id of ids) items.push({ id, version: (await work.file(id)).version });
      return items;
    },
    step: async (command, id, more, who) => desk.run(command, { items: await work.seen(id), ...more }, who),
    refusedStep: async (command, id, more, who) =>
      desk.refusal(command, { items: await work.seen(id), ...more }, who),
    sign: (id, on = '2007-02-15') => work.step(recordSignatures, id, { on }),
    approve: (id, on = desk.calendar.today) => work.step(approveApplications, id, { on }),
    earned: async (id) => (await work.file(id)).lines.map((line) => line.earned),
    causes: async (id) =>
      (await work.file(id)).lines.flatMap((line) =>
        line.causes.map((one) => `${one.producerId} ${one.code} ${one.amount}`),
      ),
    warnings: async (id) => (await work.file(id)).warnings.map(({ message }) => message).join(' '),
    print: async (id, printout) => JSON.stringify(await desk.ask(printApplication, { id, printout })),
    overpayments: async () => (await desk.ask(overpaymentList)).map(({ review }) => review),
    /** The input that transfers the one pending overpayment. */
    async transferOf(decision = {}) {
      const [{ lineId, amount }] = await work.overpayments();
      return { items: [{ lineId, amount, ...decision }], sendsLetters: true };
    },
    transfer: async (decision) =>
      (await desk.run(transferOverpayments, await work.transferOf(decision))).debtIds,
    report: async (id, labels, filter) => columnsIn(await reportGrid(desk, id, filter), labels),
  };
  return Object.assign(desk, work);
}

export async function fund(desk, funds = '1000000') {
  for (const code of ['2733', '2721', '2722']) await desk.allot(code, funds);
  return desk;
}

/** Allen Parish, a primary county for Katrina and Rita, with funds and grower A. */
export async function openAllen({ today = '2007-05-21', funds } = {}) {
  const office = stormWork(await (await createOffice({ today, year: YEAR })).neighbor(ALLEN));
  await fund(office, funds);
  await office.grower('A');
  return office;
}
