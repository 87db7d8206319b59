import type { ReactElement } from 'react';
import { type FarmContract, participantsOf } from '#shared/applications/farm-contracts';
import type { Application } from '#shared/applications/records';
import { formatPercent } from '#shared/kernel/format';
import { producerNames } from '#shared/producers/queries';
import type { ProducerShare } from '#shared/producers/share-list';
import { type Column, column } from '#shared/reports/grid';
import { Link } from '../../ui/links.tsx';
import { useQuery } from '../../workstation/use-query.ts';

export function useProducerNames(contract: FarmContract): (producerId: string) => string {
  const names = useQuery(producerNames, { ids: participantsOf(contract) });
  return (producerId) => names?.[producerId] ?? '';
}

export function sharesColumn(
  nameOf: (producerId: string) => string,
): Column<{ shares: readonly ProducerShare[] }> {
  const describe = ({ producerId, share }: ProducerShare): string =>
    `${nameOf(producerId)} ${formatPercent(share)}`;
  return column('Shares', 'text', ({ shares }) => shares.map(describe).join('; '), { weight: 3.5 });
}

export function FarmLink({ application: { details, year } }: { application: Application }): ReactElement {
  return <Link to={{ to: 'farm', id: (details as FarmContract).farmNumber, year }}>The farm's record</Link>;
}
