import type { ReactElement } from 'react';
import type { Application } from '#shared/applications/records';
import type { Contract } from '#shared/programs/arc-plc/contract';
import { contractSections } from '#shared/programs/arc-plc/printouts';
import { Panel } from '../../ui/layout.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { FarmLink, useProducerNames } from '../applications/farm-contracts.tsx';
import { Comparison } from './Comparison.tsx';

export function ContractDetails({ application }: { application: Application }): ReactElement {
  const contract = application.details as Contract;
  return (
    <>
      <Panel title="Contract" actions={<FarmLink application={application} />}>
        <Sections sections={contractSections(contract, useProducerNames(contract))} />
      </Panel>
      <Comparison applicationId={application.id} crops={contract.crops.map(({ crop }) => crop)} />
    </>
  );
}
