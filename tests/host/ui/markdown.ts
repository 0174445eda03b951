import MarkdownIt from "markdown-it";
import { Component } from "../events";
import { tick } from "../time";

const markdown = new MarkdownIt({ breaks: true, linkify: true });

export class MarkdownRenderer {
  static async render(_app, text, el, _sourcePath, component) {
    if (!(component instanceof Component)) throw new Error("MarkdownRenderer.render needs a component.");
    await tick();
    const link = (_all, target, alias) => `[${alias ?? target}](<${target}>)`;
    const source = text.replace(/^---\n[^]*?\n---\n/, "").replace(/\[\[([^[\]|]+)(?:\|([^[\]]*))?\]\]/g, link);
    el.insertAdjacentHTML(
      "beforeend",
      markdown.render(source).replaceAll("<li>[ ] ", '<li><input type="checkbox" aria-label="Task">'),
    );
    for (const anchor of el.findAll("a[href]")) {
      const href = anchor.getAttr("href");
      anchor.addClass(href.includes(":") ? "external-link" : "internal-link");
      anchor.dataset.href = markdown.normalizeLinkText(href);
      anchor.addEventListener("click", (event) => event.preventDefault());
    }
  }
}
