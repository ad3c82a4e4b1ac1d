// What content.go and detail.go encode.

interface Content {
  totals: Totals;
  warnings: string[];
  settings: [string, string][];
  leftOut: string[] | null;
  rows: Row[];
  details: Detail[];
  backdrop: List & { scenario: string };
  places: ([name: string] | [name: string, x: number, y: number])[];
  geographic: boolean;
}

interface Totals {
  scenarios: number;
  statuses: Record<string, number>;
  nodes: number;
  arcs: number;
  largestGap: number;
  short: number;
  warm: number;
  warmSeconds: number;
  cold: number;
  coldSeconds: number;
}

interface Row {
  index: number;
  name: string;
  parent?: string;
  status: string;
  message?: string;
  cost?: number;
  change?: number;
  unmet?: number;
  seconds: number;
  attributes?: [string, string][];
}

interface Detail {
  algorithm: string;
  warmStart: string;
  changes: string[];
  gained?: List;
  lost?: List;
  lanes?: List;
  depots?: List;
  unmet?: List;
  diagnosis?: List;
}

interface List {
  count: number;
  items: Item[];
}

interface Item {
  at: number[];
  arc?: string;
  value?: number;
  flow?: number;
  role?: string;
}

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number>;
type Point = [x: number, y: number];
