import { answersOn, saveChecklist } from '#shared/programs/tap/checklist';
import { ITEM_LETTERS } from '#shared/programs/tap/checklist-items';
import { approveCompletions, recordCompletion, recordFindings } from '#shared/programs/tap/commands';
import { saveTapApplications } from '#shared/programs/tap/program';
import { openAllen, RITA, YEAR } from './storm.ts';

/** `work` is `{ '01': [approved, completed, cost] }`. It is in all three parts, and each schema takes what it needs. */
export function stand(work = { '01': [400, 400, 5000] }, more = {}) {
  const practices = Object.entries(work).map(([code, [approved, completed = 0, cost = 0]]) => ({
    code,
    requested: String(approved),
    approved: String(approved),
    completed: String(completed),
    cost: String(cost),
    hasEvidence: true,
  }));
  const counts = { acres: '10', trees: '2000', lost: '1000', damaged: '0' };
  return {
    number: '1',
    crop: 'Peaches',
    kind: 'fruit',
    share: '1',
    ...counts,
    visitedOn: '2007-03-01',
    practices,
    ...more,
  };
}

export function request(stands = [stand()], more = {}) {
  return { producerId: 'A', ...RITA, isResponsible: true, isCitizenOrResident: true, stands, ...more };
}

export const ALL_YES = Object.fromEntries(ITEM_LETTERS.map((letter) => [letter, 'yes']));

/** The steps of a CCC-896, on a desk that has `stormWork`. */
export function tapWork(desk) {
  const work = {
    entry: (stands, more, before) => ({
      applications: [{ year: YEAR, before, after: request(stands, more) }],
    }),
    enter: async (stands, more, before) =>
      (await desk.run(saveTapApplications, work.entry(stands, more, before))).ids[0],
    findings: async (id, stands, more) => ({
      id,
      before: (await desk.details(id)).findings,
      after: { acreageReportOn: '2007-02-15', decidedBy: 'committee', stands, ...more },
    }),
    partC: async (id, stands, more) => desk.run(recordFindings, await work.findings(id, stands, more)),
    completion: async (id, stands, more) => ({
      id,
      before: (await desk.details(id)).completion,
      after: { filedOn: desk.calendar.today, stands, ...more },
    }),
    partD: async (id, stands, more) => desk.run(recordCompletion, await work.completion(id, stands, more)),
    approveD: (id) => desk.step(approveCompletions, id, { on: desk.calendar.today }),
    refusedD: (id, who) => desk.refusedStep(approveCompletions, id, { on: desk.calendar.today }, who),
    async answers(id, changes = ALL_YES, signs = true) {
      const before = answersOn((await desk.details(id)).checklists?.at(-1));
      return { id, before, after: { ...before, ...changes }, signs };
    },
    checklist: async (id, changes, signs, who) =>
      desk.run(saveChecklist, await work.answers(id, changes, signs), who),
    async approved(stands = [stand()], more = {}, findings = {}) {
      const id = await work.enter(stands, more);
      await desk.sign(id);
      await work.partC(id, stands, findings);
      await desk.approve(id);
      return id;
    },
    /** Takes an application all the way to a payment that waits to be certified. */
    async payable(stands = [stand()], more = {}, findings = {}) {
      const id = await work.approved(stands, more, findings);
      await work.partD(id, stands);
      await work.approveD(id);
      await work.checklist(id);
      return id;
    },
    async redo(id, stands) {
      await work.partD(id, stands);
      await work.approveD(id);
    },
  };
  return Object.assign(desk, work);
}

export async function openTap(options) {
  return tapWork(await openAllen(options));
}
