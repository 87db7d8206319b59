import { loadApplications } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import type { Place } from './crops.ts';
import { PROGRAM_ID } from './terms.ts';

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
