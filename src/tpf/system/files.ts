import { posix } from "node:path";
import type { HomeFolder } from "../../store/folder.ts";
import { LAYOUT } from "../../store/layout.ts";
import { decodeText } from "../../text/decode.ts";
import { UserError } from "../../text/errors.ts";

/**
 * A system's file system, which is its folder in the home. A path starts at that folder, with or without a slash, and
 * none leads out of it. A change is made at once and is not undone with a refused command, so make it last.
 */
export class FileSystem {
  constructor(
    private readonly folder: HomeFolder,
    private readonly system: string,
  ) {}

  exists(path: string): boolean {
    return this.folder.facts(this.locate(path))?.kind === "file";
  }

  /** Throws a UserError unless the path names a file. */
  read(path: string): Buffer {
    const bytes = this.exists(path) ? this.folder.read(this.locate(path)) : undefined;
    if (!bytes) throw new UserError(`There is no file '${path}'.`);
    return bytes;
  }

  /** The file's text, in whatever form it was transferred. */
  readText(path: string): string {
    return decodeText(this.read(path), path);
  }

  /** Throws a UserError if a file cannot have this path. */
  checkWritable(path: string): void {
    const place = this.locate(path);
    if (path.endsWith("/") || place === this.locate("/") || (this.folder.facts(place) && !this.exists(path)))
      throw new UserError(`'${path}' is a directory.`);
  }

  /** Makes the directories that are missing. */
  write(path: string, content: string | Uint8Array): void {
    this.checkWritable(path);
    this.folder.commit({ write: new Map([[this.locate(path), content]]) });
  }

  private locate(path: string): string {
    const inside = posix.normalize(`./${path}`);
    const names = inside.split("/").filter((name) => name !== "" && name !== ".");
    if (names.includes("..")) throw new UserError(`'${path}' leads out of the file system.`);
    if (names.some((name) => /[\\:\p{Cc}]/u.test(name) || Buffer.byteLength(name) > 255))
      throw new UserError(`'${path}' is not a valid path.`);
    let place: string = LAYOUT.tpf;
    for (const name of [this.system, ...names]) {
      if (this.folder.facts(place)?.kind === "file") throw new UserError(`A part of '${path}' is not a directory.`);
      const isListed = this.folder.facts(place) && this.folder.entries(place).includes(name);
      place = `${place}/${name}`;
      // A link that leads nowhere has no facts.
      if (isListed && (this.folder.facts(place)?.isLink ?? true))
        throw new UserError(`'${path}' goes through a link, and no link is followed.`);
    }
    return place;
  }
}
