import { approveApplications } from '../../applications/life-cycle.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { type Application, applications } from '../../applications/records.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { refuse } from '../../kernel/refusal.ts';

interface ClerkApproval<Details> {
  readonly name: string;
  readonly title: string;
  /** Loads what it needs, and gives the reason that a clerk may not act on an application, if there is one. */
  loadObstacle(work: Work): Promise<(application: Application<Details>) => string | null>;
}

/** The common approval, opened to clerks for one program's routine cases (5-DAP par. 717 C, 734 E). */
export function defineClerkApproval<Details, Facts>(
  program: ApplicationProgram<Details, Facts>,
  { loadObstacle, ...command }: ClerkApproval<Details>,
): typeof approveApplications {
  return defineCommand({
    ...command,
    roles: ['clerk', 'director'],
    input: approveApplications.input,
    async run(work, input) {
      const found = await work.getMany(
        applications,
        input.items.map(({ id }) => id),
      );
      const obstacleTo = work.actor.roles.includes('director') ? () => null : await loadObstacle(work);
      const items = input.items.filter((item, position) => {
        const application = found.get(item.id);
        if (application?.programId !== program.id)
          refuse({ field: ['items', position], message: `This is not a ${program.name} application.` });
        const message = obstacleTo(application as Application<Details>);
        if (message) work.setAside({ field: ['items', position], message }, { ...input, items: [item] });
        return !message;
      });
      await approveApplications.run(work, { ...input, items });
    },
  });
}
