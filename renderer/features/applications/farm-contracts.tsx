import type { ReactElement } from 'react';
import { type FarmContract, participantsOf } from '#shared/applications/farm-contracts';
import type { Application } from '#shared/applications/records';
import { producerNames } from '#shared/producers/queries';
import { Link } from '../../ui/links.tsx';
import { useQuery } from '../../workstation/use-query.ts';

export function useProducerNames(contract: FarmContract): (producerId: string) => string {
  const names = useQuery(producerNames, { ids: participantsOf(contract) });
  return (producerId) => names?.[producerId] ?? '';
}

export function FarmLink({ application: { details, year } }: { application: Application }): ReactElement {
  return <Link to={{ to: 'farm', id: (details as FarmContract).farmNumber, year }}>The farm's record</Link>;
}
