import { applicationFile } from '#shared/applications/queries';
import { applications, versionOf } from '#shared/applications/records';
import { lines } from '#shared/payments/lines';
import { acceptAcres, enterOverrides, overridesAsTyped } from '#shared/programs/cfap/amendments';
import { decideCfap, signCfap } from '#shared/programs/cfap/decide';
import { cfapFile } from '#shared/programs/cfap/queries';
import { saveCfap } from '#shared/programs/cfap/save';
import { createOffice } from '../office.ts';
import { addTracts, reportAndCertify } from './farms.ts';

const SIGNED_ON = '2020-10-01';

export const cattle = (head) => ({ livestock: [{ commodity: 'Beef cattle', head: String(head) }] });
export const sales = (amounts) => ({
  sales: Object.entries(amounts).map(([commodity, amount]) => ({ commodity, sales: String(amount) })),
});

/** CFAP 2's work, on any desk. */
export function cfapAt(desk) {
  desk.year = 2020;
  const look = (table, key) => desk.backend.look(desk.county, (view) => view.get(table, key));
  const cfap = {
    entry: (producerId, stated) => ({ applications: [{ year: 2020, after: { producerId, ...stated } }] }),
    apply: async (producerId, stated = {}) =>
      (await desk.run(saveCfap, cfap.entry(producerId, stated))).ids[0],
    application: (id) => look(applications, id),
    async edit(id, changes) {
      const { details } = await cfap.application(id);
      return { applications: [{ year: 2020, before: details, after: { ...details, ...changes } }] };
    },
    change: async (id, changes) => desk.run(saveCfap, await cfap.edit(id, changes)),
    async seen(...ids) {
      const items = [];
      for (const id of ids) items.push({ id, version: versionOf(await cfap.application(id)) });
      return { items };
    },
    sign: async (id, more) =>
      desk.run(signCfap, { ...(await cfap.seen(id)), on: SIGNED_ON, type: 'mail', ...more }),
    async decision(id, outcomes = { CCC: 'approved', CARES: 'approved' }, more = {}) {
      const funds = Object.entries(outcomes).map(([fund, outcome]) => [
        fund,
        { outcome, on: desk.calendar.today },
      ]);
      return { ...(await cfap.seen(id)), ...Object.fromEntries(funds), reason: 'In the minutes', ...more };
    },
    decide: async (id, outcomes, more) => desk.run(decideCfap, await cfap.decision(id, outcomes, more)),
    async approve(id) {
      await cfap.sign(id);
      await cfap.decide(id);
      return id;
    },
    file: (id) => desk.ask(cfapFile, { id }),
    status: async (id) => (await cfap.file(id)).standing.status,
    warnings: async (id) => (await desk.ask(applicationFile, { id })).warnings.map(({ message }) => message),
    acceptAcres: async (id) => desk.run(acceptAcres, { id, seen: (await cfap.file(id)).reported.seen }),
    async override(id, figures) {
      const before = overridesAsTyped((await cfap.application(id)).details);
      return desk.run(enterOverrides, { id, before, after: { ...before, ...figures } });
    },
    /** `{ Corn: '100.00' }`: one figure of each line. */
    async lines(id, figure = 'earned') {
      const found = {};
      for (const lineId of (await cfap.application(id)).lineIds) {
        const line = await look(lines, lineId);
        found[line.commodity] = line[figure];
      }
      return found;
    },
    /** A farm with a certified report. Each field is `[crop, acres, more]`. */
    async farm(number, producerId, fields) {
      await desk.farm(number, producerId);
      await addTracts(desk, number, { [number]: '5000' });
      await cfap.report(number, producerId, fields);
    },
    report: (number, producerId, fields) =>
      reportAndCertify(
        desk,
        number,
        fields.map(([crop, reportedAcres, more], place) => ({
          tractNumber: number,
          field: String(place + 1),
          crop,
          reportedAcres,
          shares: [{ producerId, share: '1' }],
          ...more,
        })),
      ),
    switchOn: (name) => desk.setParameter(`cfap.amendment.${name}`, '1', 2020),
    async fund() {
      await desk.allot('4926', '5000000');
      await desk.allot('4921', '5000000');
    },
  };
  return cfap;
}

/** A funded office in the sign-up, with producers A and B. */
export async function openCfap({ funded = true } = {}) {
  const office = await createOffice({ today: '2020-10-15', year: 2020 });
  const cfap = cfapAt(office);
  await office.people('A', 'B');
  if (funded) await cfap.fund();
  return { office, cfap };
}
