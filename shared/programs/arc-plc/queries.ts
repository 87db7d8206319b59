import { farms } from '../../farms/records.ts';
import { FileError, type Problem } from '../../import/problems.ts';
import type { SourceFile } from '../../import/sheets.ts';
import { unique } from '../../kernel/collections.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { loadParameters } from '../../kernel/parameters.ts';
import { GUARANTEE_SHARE } from './parameters.ts';
import { arcTables, plcTableKey, plcTables, type RateTable } from './rate-tables.ts';
import { arcRate, plcRate, valueOfRate } from './rates.ts';
import { type RateFile, readRateFile } from './read-rate-file.ts';

export const rateList = defineQuery('arc-plc.rates', async (view, { year }: { year: number }) => {
  const parameters = await loadParameters(view);
  const arc = await view.scan(arcTables, { prefix: prefixOf(view.county, year) });
  const plc = await view.get(plcTables, plcTableKey(view.county, year));
  const sourceOf = ({ source, importedOn }: RateTable<unknown>) => ({ source, importedOn });
  return {
    isAssumed: parameters.find(GUARANTEE_SHARE, year)?.status === 'assumed',
    arc: arc.flatMap((table) =>
      table.rows.map((row) => ({
        ...row,
        ...sourceOf(table),
        rate: valueOfRate(arcRate(row, parameters, year)),
      })),
    ),
    plc: plc?.rows.map((row) => ({ ...row, ...sourceOf(plc), rate: valueOfRate(plcRate(row)) })) ?? [],
  };
});

export type RatePreview =
  | (RateFile & {
      /** The office's own county and those its farms lie in. */
      readonly neededCounties: readonly string[];
    })
  | { readonly problems: readonly Problem[] };

export const previewRates = defineQuery(
  'arc-plc.previewRates',
  async (view, { file, year }: { file: SourceFile; year?: number }): Promise<RatePreview> => {
    try {
      const rates = await readRateFile(file, await loadParameters(view), year);
      const kept = await view.scan(farms, { prefix: prefixOf(view.county) });
      return { ...rates, neededCounties: unique([view.county, ...kept.map((farm) => farm.physicalCounty)]) };
    } catch (error) {
      if (error instanceof FileError) return { problems: error.problems };
      throw error;
    }
  },
);
