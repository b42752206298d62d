import { filterOf } from "../input/filters.js";
import type { Device } from "./device.js";
import type { Line } from "./line.js";

// What the prompts and commands of a session say about the lines that follow them.

const SHOWS_CONFIGURATION = /^(?:more |\S+ +(?:ru|star|conf))/i;
const SHOWS_PART_OF_IT = /^\S+ +[rs][^|]*\|/i;

export function followHost(device: Device, prompt: string): void {
  device.hosts.see(prompt);
  [device.filter, device.isPasting] = [undefined, false];
}

export function startPasting(device: Device): void {
  [device.filter, device.isPasting] = [undefined, true];
}

/** A `show` command. Without a prompt it may as well be part of a paste, with more commands after it and no output. */
export function startOutput(device: Device, { words, source }: Line, isDo: boolean): void {
  const command = words.rest();
  const { dialect } = device.platform;
  // Elsewhere, the headers of show output tell it from commands.
  const looksTyped =
    SHOWS_CONFIGURATION.test(command) || ((dialect === "iosxr" || dialect === "asa") && / acc/i.test(command));
  const isPasted = source.prompt === undefined && (isDo || device.isPasting);
  if (source.prompt !== undefined || (looksTyped && !isPasted)) device.beginOutput();
  device.filter = isPasted ? undefined : filterOf(command);
  if (SHOWS_PART_OF_IT.test(command)) device.marks.add("cut");
}

/** Outside a list's own mode, a line whose start scrolled away may be an entry of any list that has no header. */
export function loseScrolledEntry(line: Line, device: Device): void {
  if (!line.source.prompt!.includes("(config)") || line.source.endsBlock) return;
  for (const list of device.finishedLists()) {
    if (device.platform.dialect === "asa" || /^\d+$/.test(list.name)) list.breakOff(line);
  }
}
