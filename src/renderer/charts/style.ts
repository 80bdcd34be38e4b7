import { BoxAndWiskers, BoxPlotController } from '@sgratzl/chartjs-chart-boxplot'
import {
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
  type Tick,
} from 'chart.js'
import zoom from 'chartjs-plugin-zoom'

Chart.register(
  BoxAndWiskers,
  BoxPlotController,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  zoom,
)
Chart.defaults.font.family = "Inter, system-ui, 'Segoe UI', sans-serif"
Chart.defaults.locale = 'en-US'

export interface Theme {
  dark: boolean
  text: string
  muted: string
  grid: string
}

export const LIGHT: Theme = { dark: false, text: '#1b1e26', muted: '#5a6172', grid: '#e9ebf0' }
export const DARK: Theme = { dark: true, text: '#e6e8ee', muted: '#a0a7b8', grid: '#262a33' }

/** A chart for any theme: the screen's, or the light one for print. */
export type ChartBuilder = (theme: Theme) => ChartConfiguration

export type Point = { x: number; y: number }
export type Series = ChartDataset<'scatter', Point[]>

export interface Axis {
  title: string
  log?: boolean
  min?: number
  max?: number
}

/** A series with this label is part of another: a band's edge. */
const UNLISTED = ''

/** A legend longer than this would leave no room for the chart; the tooltips still name each series. */
const MOST_IN_LEGEND = 16

export function line(label: string, colour: string, data: Point[], extra: Partial<Series> = {}): Series {
  return {
    label,
    data,
    showLine: true,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    pointRadius: data.length === 1 ? 3.5 : 0,
    pointHoverRadius: 4,
    ...extra,
  }
}

/** Two unlisted series that shade what lies between them. */
export function band(colour: string, low: Point[], high: Point[], extra: Partial<Series> = {}): Series[] {
  const edge = { borderWidth: 0, pointRadius: 0, pointHoverRadius: 0, backgroundColor: `${colour}26`, ...extra }
  return [line(UNLISTED, colour, low, edge), line(UNLISTED, colour, high, { ...edge, fill: '-1' })]
}

export function axisOptions({ title, log, min, max }: Axis, theme: Theme): object {
  const label = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 6 })
  return {
    type: log ? 'logarithmic' : 'linear',
    min,
    max,
    title: { display: true, text: log ? `${title}, log scale` : title, color: theme.muted },
    ticks: { color: theme.muted, maxRotation: 0, includeBounds: false, ...(log && { callback: label }) },
    grid: { color: theme.grid },
    border: { color: theme.grid },
    ...(log && { afterBuildTicks: chooseRoundTicks }),
  }
}

/** Chart.js crowds a log axis. This takes the roundest numbers that give it three ticks. */
function chooseRoundTicks(axis: { min: number; max: number; ticks: Tick[] }): void {
  const lowest = Math.floor(Math.log10(axis.min))
  const powers = Array.from({ length: Math.ceil(Math.log10(axis.max)) - lowest + 1 }, (_, at) => lowest + at)
  const choices = [[1], [1, 2, 5], [1, 1.5, 2, 3, 4, 5, 6, 8]].map((digits) =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value >= axis.min && value <= axis.max),
  )
  const values =
    choices.find(({ length }) => length >= 3) ?? [axis.min, axis.max].map((end) => Number(end.toPrecision(3)))
  axis.ticks = values.map((value) => ({ value }))
}

export function xyChart(
  theme: Theme,
  datasets: Series[],
  axes: { x: Axis; y: Axis },
  extra: { scales?: object; plugins?: Plugin[] } = {},
): ChartConfiguration {
  const listed = datasets.filter(({ label }) => label !== UNLISTED)
  const options: ChartOptions<'scatter'> = {
    interaction: { mode: 'nearest', intersect: false },
    scales: { x: axisOptions(axes.x, theme), y: axisOptions(axes.y, theme), ...extra.scales },
    plugins: {
      legend: {
        display: listed.length <= MOST_IN_LEGEND,
        position: 'bottom',
        labels: {
          color: theme.text,
          boxWidth: 18,
          boxHeight: datasets.some(({ showLine }) => showLine) ? 0 : 8,
          filter: ({ text }) => text !== UNLISTED,
        },
      },
      tooltip: { filter: ({ dataset }, at) => dataset.label !== UNLISTED && at < 8 },
      zoom: {
        zoom: {
          drag: { enabled: true, threshold: 8, backgroundColor: '#5562e033' },
          wheel: { enabled: true, modifierKey: 'ctrl' },
          mode: 'xy',
        },
      },
    },
  }
  return { type: 'scatter', data: { datasets }, options, plugins: extra.plugins } as ChartConfiguration
}
