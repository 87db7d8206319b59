import type { ReactElement } from 'react';
import type { Application } from '#shared/applications/records';
import type { Contract, EnrolledCrop } from '#shared/programs/arc-plc/contract';
import { type Column, column } from '#shared/reports/grid';
import { Panel } from '../../ui/layout.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { FarmLink, sharesColumn, useProducerNames } from '../applications/farm-contracts.tsx';
import { Comparison } from './Comparison.tsx';

export function ContractDetails({ application }: { application: Application }): ReactElement {
  const contract = application.details as Contract;
  const { crops } = contract;
  const nameOf = useProducerNames(contract);
  const columns: Column<EnrolledCrop>[] = [
    column('Crop', 'text', (crop) => crop.crop),
    column('Election', 'text', (crop) => crop.election, { weight: 0.8 }),
    sharesColumn(nameOf),
    column('Irrigated', 'percent', (crop) => crop.irrigatedShare),
    column('PLC yield', 'number', (crop) => crop.plcYield),
    column('Base acres', 'number', (crop) => crop.baseAcres, { total: true }),
  ];
  return (
    <>
      <Panel title="Crops" actions={<FarmLink application={application} />}>
        <DataTable inset title="Crops" items={crops} columns={columns} empty="" />
      </Panel>
      <Comparison applicationId={application.id} crops={crops.map(({ crop }) => crop)} />
    </>
  );
}
