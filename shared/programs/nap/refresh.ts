import { loadApplications } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import type { Place } from './crop-table.ts';

export const PROGRAM_ID = 'nap';
export const NAP20_ID = 'nap20';

interface Subject {
  readonly producerId: string;
  readonly unitNumber: string;
}

/** Works out again the applications that read a changed unit, yield, notice or coverage. */
export async function refreshApplications(
  work: Work,
  { county, year }: Place,
  reads: (application: Subject) => boolean,
  trigger: string,
): Promise<void> {
  const ofYear = await loadApplications<Subject>(work, PROGRAM_ID, year, county);
  markStale(
    work,
    ofYear.filter(({ details }) => reads(details)),
    trigger,
  );
}

export function refreshUnit(
  work: Work,
  place: Place & Pick<Subject, 'unitNumber'>,
  trigger: string,
): Promise<void> {
  return refreshApplications(work, place, ({ unitNumber }) => unitNumber === place.unitNumber, trigger);
}
