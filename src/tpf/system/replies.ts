/** What a system says. A reply is a Message whose text is the ID and the first line, and then any further lines. */
import { CommandFailure, type Message } from "../../shell/index.ts";
import { formatTime, type Instant } from "../../text/time.ts";

export const WARNING = 4;
export const REFUSED = 8;

export function reply(severity: number, id: string, text: string, lines: readonly string[] = []): Message {
  return { severity, text: [`${id} ${text}`, ...lines].join("\n") };
}

/** Throw this to end a command with return code 8. Whatever the operator's command has changed is undone. */
export function refusal(id: string, text: string, lines?: readonly string[]): CommandFailure {
  return new CommandFailure(reply(REFUSED, id, text, lines));
}

/** `hh.mm.ss` */
export const clockTime = (localTime: Instant): string => formatTime(localTime).replaceAll(":", ".");

/** Such as `05`, `JAN` and `2026`. */
export function calendarDate(localTime: Instant): {
  readonly day: string;
  readonly month: string;
  readonly year: string;
} {
  const [, day = "", month = "", year = ""] = new Date(localTime).toUTCString().toUpperCase().split(" ");
  return { day, month, year };
}

/** Puts all that is not between quotes into capitals. */
export function inCapitals(text: string): string {
  return text.replace(/('[^']*')|[^']+/g, (part, quoted) => (quoted ? part : part.toUpperCase()));
}

/**
 * The lines on the console: the header, and the text with the time after its ID and a plus sign at its end. What a
 * program has said has no ID, and is left as a sender would have heard it.
 */
export function consoleLines(text: string, localTime: Instant, cpu: string): string[] {
  const time = clockTime(localTime);
  const stamped = text.replace(/^[A-Z0-9]{4}\d{3}[\dA-F][IAWET](?= )/, `$& ${time}`);
  return [
    `CSMP0097I ${time} CPU-${cpu} SS-BSS SSU-HPN IS-01`,
    ...(stamped === text ? text : `${stamped}+`).split("\n"),
  ];
}

/** A figure at the right of its column. */
export const right = (value: number | string, width: number): string => String(value).padStart(width);
