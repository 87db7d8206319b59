import { countersign, updateFromSource } from '#shared/programs/hurricane/hip/commands';
import { saveHipApplications } from '#shared/programs/hurricane/hip/program';
import { lossesOnOffer, staleApplications } from '#shared/programs/hurricane/hip/queries';
import { insuredLosses, napLosses } from '#shared/programs/hurricane/hip/tables';
import { recordReview } from '#shared/programs/hurricane/tip/commands';
import { saveTipApplications } from '#shared/programs/hurricane/tip/program';
import { openAllen, RITA, YEAR } from './storm.ts';

const WHOSE = { name: 'A', idEnding: '0000', idType: 'S', producerId: 'A', cropYear: '2005' };

/** The cap is far off, unless `more` brings it near. */
export function insured(unit, indemnity, more = {}) {
  const amounts = { liability: '900000', production: '0', indemnity: String(indemnity), lessPremium: '0' };
  return {
    ...WHOSE,
    unit: String(unit),
    cropCode: '0041',
    crop: 'Corn',
    ...amounts,
    downloadedOn: '2006-05-15',
    ...more,
  };
}

export function nap(unit, payments, more = {}) {
  return {
    ...WHOSE,
    unit: String(unit),
    cropCode: '0757',
    crop: 'Watermelons',
    payType: '001',
    plantingPeriod: '01',
    disasterOn: RITA.lossOn,
    causes: ['wind'],
    loadedOn: '2006-04-21',
    isApproved: true,
    payments: payments && String(payments),
    receivables: '0',
    expectedValue: '900000',
    production: '0',
    ...more,
  };
}

export function grove(more = {}) {
  const damage = { mapTier: 'I', costPerAcre: '850', tier: 'I' };
  return {
    number: '1',
    crop: 'Oranges',
    acres: '10',
    share: '1',
    ...RITA,
    cause: 'wind',
    isCommercial: true,
    ...damage,
    ...more,
  };
}

export const SIGNED_ON = '2006-06-01';

/** The steps of an FSA-573, on a desk that has `stormWork`. */
export function indemnityWork(desk) {
  const entry = (after, before) => ({ applications: [{ year: YEAR, before, after }] });
  const work = {
    download: (...rows) => desk.fillTable(insuredLosses, rows),
    notices: (...rows) => desk.fillTable(napLosses, rows),
    async hipEntry({ producerId = 'A', selects = () => true, ...more } = {}, before = undefined) {
      const { losses } = await desk.ask(lossesOnOffer, { producerId });
      return entry(
        { producerId, losses: losses.map((loss) => ({ ...loss, isSelected: selects(loss) })), ...more },
        before,
      );
    },
    enterHip: async (more, before) =>
      (await desk.run(saveHipApplications, await work.hipEntry(more, before))).ids[0],
    countersign: (id, who = 'colleague') => desk.step(countersign, id, { on: desk.calendar.today }, who),
    async payableHip(more) {
      const id = await work.enterHip(more);
      await desk.sign(id, SIGNED_ON);
      await work.countersign(id);
      return id;
    },
    update: async () => desk.run(updateFromSource, { items: await desk.ask(staleApplications) }),
    tipEntry: (stands = [grove()], more = {}, before = undefined) =>
      entry({ producerId: 'A', isResponsible: true, stands, ...more }, before),
    enterTip: async (stands, more, before) =>
      (await desk.run(saveTipApplications, work.tipEntry(stands, more, before))).ids[0],
    async review(id, more = {}) {
      const after = {
        acreageReportOn: SIGNED_ON,
        hasMap: true,
        decidedBy: 'committee',
        minutes: 'June, item 4',
        ...more,
      };
      await desk.run(recordReview, { id, before: (await desk.details(id)).review, after });
    },
    async reviewedTip(stands, more, review) {
      const id = await work.enterTip(stands, more);
      await desk.sign(id, SIGNED_ON);
      await work.review(id, review);
      return id;
    },
    async payableTip(stands, more) {
      const id = await work.reviewedTip(stands, more);
      await desk.approve(id);
      return id;
    },
  };
  return Object.assign(desk, work);
}

export async function openIndemnity() {
  return indemnityWork(await openAllen({ today: '2006-07-10' }));
}
