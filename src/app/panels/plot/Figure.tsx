import { Download } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { csvTable, type CsvCell } from '../../../mesh/formats/csv';
import { Button } from '../../ui/Button';
import { download } from '../../ui/download';

import './plot.css';

interface FigureProps {
  readonly title: string;
  /** The data behind the picture, with a first row of headings. */
  readonly table: () => CsvCell[][];
  readonly legend?: readonly { readonly name: string; readonly swatch: ReactNode }[];
  readonly children: ReactNode;
}

const fileNameOf = (title: string): string =>
  `tait-${title
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')}.csv`;

/** The frame of every plot: its title, its legend and a way to save its data. */
export function Figure({ title, table, legend = [], children }: FigureProps): ReactElement {
  return (
    <figure className="plot-figure" aria-label={title}>
      <div className="figure-head">
        <span>{title}</span>
        <Button
          label="Save data"
          help="Save the numbers behind this plot as CSV."
          icon={Download}
          iconOnly
          variant="quiet"
          onClick={() => download(fileNameOf(title), csvTable(table()))}
        />
      </div>
      {children}
      {legend.length > 1 && (
        <ul className="figure-legend">
          {legend.map(({ name, swatch }) => (
            <li key={name}>
              {swatch}
              {name}
            </li>
          ))}
        </ul>
      )}
    </figure>
  );
}
