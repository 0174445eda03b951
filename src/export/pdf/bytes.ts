/** Bytes that grow at the end. A PDF is made of very many short pieces, and an array for each would be slow. */
export class Bytes {
  private room = new Uint8Array(4096);
  length = 0;

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Each character is one byte. */
  addText(text: string): void {
    const room = this.reserve(text.length);
    let end = this.length;
    for (let at = 0; at < text.length; at++) room[end++] = text.charCodeAt(at);
    this.length = end;
  }

  /** Gives all that was added, and starts again. */
  take(): Uint8Array {
    const bytes = this.room.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private reserve(more: number): Uint8Array {
    if (this.length + more > this.room.length) {
      const room = new Uint8Array(Math.ceil((this.length + more) * 1.5));
      room.set(this.room);
      this.room = room;
    }
    return this.room;
  }
}
