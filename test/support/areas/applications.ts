import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applicationFile } from '#shared/applications/queries';

/** Takes any one application through its steps, on any desk. */
export function lifeCycleOf(desk) {
  const life = {
    file: (id) => desk.ask(applicationFile, { id }),
    seen: async (id) => ({ items: [{ id, version: (await life.file(id)).version }] }),
    step: async (command, id, more) => desk.run(command, { ...(await life.seen(id)), ...more }),
    /** Returns its lines. */
    async approve(id) {
      await life.step(recordSignatures, id, { on: desk.calendar.today });
      await life.step(approveApplications, id, { on: desk.calendar.today });
      return life.lines(id);
    },
    lines: async (id) =>
      Promise.all((await life.file(id)).application.lineIds.map((line) => desk.line(line))),
    async change(command, id, differences) {
      const { year, details } = (await life.file(id)).application;
      await desk.run(command, {
        applications: [{ year, before: details, after: { ...details, ...differences } }],
      });
    },
  };
  return life;
}
