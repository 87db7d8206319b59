import { signedOnOf } from '../../applications/hurricanes/dates.ts';
import { HURRICANE_GROUP, HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { endingOf } from '../../applications/hurricanes/letters.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { type Application, type ApplicationState, loadApplications } from '../../applications/records.ts';
import { keysOf } from '../../kernel/collections.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { byName, loadNamed, NAME, type Named, TAX_ID } from '../../payments/reports/subjects.ts';
import { column } from '../../reports/grid.ts';
import { defineReport, isInDates, type Report } from '../../reports/report.ts';
import type { Applicant } from './signers.ts';

/** The date that each list goes by. */
const DATES: Readonly<
  Record<ApplicationState, readonly [label: string, dateOf: (one: Application) => BusinessDate | undefined]>
> = {
  draft: ['Last updated', ({ history }) => history.at(-1)?.on],
  signed: ['Producer signed', signedOnOf],
  approved: ['Date', ({ approved }) => approved?.on],
  disapproved: ['Disapproved', (one) => endingOf(one)?.on],
  canceled: ['Deleted', (one) => endingOf(one)?.on],
};

interface Row extends Named {
  readonly id: string;
  readonly date: BusinessDate;
  readonly remark: string;
}

/** One list for each of a program's states, under the name that the office gives it (5-DAP par. 809-813, 832-835). */
export function statusLists<Details extends Applicant>(
  program: ApplicationProgram<Details>,
  titles: Readonly<Partial<Record<ApplicationState, string>>>,
  remarkOn: (details: Details) => string = () => '',
): Report[] {
  return keysOf(titles).map((state) => {
    const [label, dateOf] = DATES[state];
    return defineReport<Row>({
      id: `${program.id}-${state}`,
      group: HURRICANE_GROUP,
      title: `${program.name} Applications, ${titles[state]}`,
      description: 'By name, or by date with a click on its heading',
      ignores: ['year', 'program', 'references'],
      async load(view, filter) {
        const { producerIds } = filter;
        const own = (await loadApplications<Details>(view, program.id, HURRICANE_YEAR)).filter(
          (one) =>
            one.state === state && (producerIds.length === 0 || producerIds.includes(one.details.producerId)),
        );
        const named = await loadNamed(
          view,
          own.map(({ details }) => details.producerId),
        );
        return own
          .map((one) => ({
            ...named(one.details.producerId),
            id: one.id,
            date: dateOf(one) ?? '',
            remark: endingOf(one)?.reason ?? remarkOn(one.details),
          }))
          .filter(({ date }) => isInDates(date, filter));
      },
      columns: [
        NAME,
        TAX_ID,
        column(label, 'date', (row) => row.date),
        column('Remarks', 'text', (row) => row.remark, { weight: 3 }),
      ],
      sort: [byName],
      link: ({ id }) => ({ to: 'application', id, year: HURRICANE_YEAR }),
    });
  });
}
