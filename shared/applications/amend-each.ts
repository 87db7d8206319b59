import type { z } from 'zod';
import type { Work } from '../kernel/commands/definitions.ts';
import { attempt, refuse } from '../kernel/refusal.ts';
import type { seenItems } from './advance.ts';
import { type Amendment, amendApplication } from './amend.ts';
import type { ApplicationProgram } from './program.ts';
import { type Application, applications, versionOf } from './records.ts';

/** Amends several applications, each as it was seen. One that cannot be is set aside, and the rest stand. */
export async function amendEach<Details, Facts, Item extends z.output<typeof seenItems>['items'][number]>(
  work: Work,
  program: ApplicationProgram<Details, Facts>,
  input: { readonly items: readonly Item[] },
  decide: (application: Application<Details>, facts: Facts, item: Item) => Amendment<Details>,
): Promise<void> {
  const found = await work.getMany(
    applications,
    input.items.map(({ id }) => id),
  );
  const isOwn = ({ county, programId }: Application): boolean =>
    county === work.county && programId === program.id;
  const own = new Map([...found].filter(([, one]) => isOwn(one))) as Map<string, Application<Details>>;
  const facts = await program.load(work, [...own.values()]);
  for (const [position, item] of input.items.entries()) {
    const decided = attempt(() => {
      const application =
        own.get(item.id) ?? refuse({ message: 'This application is not on file in this county.' });
      if (versionOf(application) !== item.version)
        refuse({
          message: 'This application was changed after it was shown to you.',
          cure: 'Look at it again.',
        });
      const amendment = decide(application, facts, item);
      program.check({ ...application, details: amendment.change(application.details) }, facts);
      return { application, amendment };
    });
    own.delete(item.id);
    if ('result' in decided) {
      await amendApplication(work, program, decided.result.application, decided.result.amendment);
      continue;
    }
    const link = { to: 'application', id: item.id };
    work.setAside({ field: ['items', position], link, ...decided.refusal }, { ...input, items: [item] });
  }
}
