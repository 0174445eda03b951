import { counted } from "../../markdown/problem";
import type { Progress } from "../../project/progress";
import type { Project } from "../../project/project";
import { commentsOf, replyTo, resolve, type BookComment } from "../../safety/comments";
import { opening } from "../../safety/audit/finding";
import type { ViewKind } from "../bench-view";
import { askText } from "../dialogs/prompts";
import { iconButton } from "../ui/buttons";
import { COMMENTS } from "./leaves";
import { ReportView } from "./report-view";

const LONGEST = 400;

export class CommentsView extends ReportView<BookComment> {
  protected viewKind(): ViewKind {
    return { type: COMMENTS, name: "Comments", icon: "message-square" };
  }

  protected gatherRows(project: Project, progress: Progress): Promise<BookComment[]> {
    return commentsOf(project, progress);
  }

  protected summaryOf(comments: readonly BookComment[]): string {
    const open = comments.filter(({ resolved }) => !resolved).length;
    return comments.length
      ? `${counted(open, "open comment")}.`
      : "No comments. Write one in a scene between %% and %%.";
  }

  protected headingOf({ entry }: BookComment): string {
    return entry.item.included ? entry.title : `${entry.title} (left out)`;
  }

  protected drawRow(element: HTMLElement, comment: BookComment, project: Project): void {
    const { note, line, messages, resolved } = comment;
    element.toggleClass("is-resolved", resolved);
    const words = this.opener(element, note.path, line).createSpan("binder-report-words");
    messages.forEach((message, at) =>
      words.createSpan({
        cls: at ? "binder-report-reply" : "",
        text: opening(message, LONGEST) || "(empty)",
        attr: { dir: "auto" },
      }),
    );
    iconButton(element, "reply", "Reply", async () => {
      const title = `Reply to “${opening(messages[0] ?? "", 40)}”`;
      const reply = await askText(this.app, { title, button: "Reply" });
      if (reply !== null) await replyTo(project, comment, reply).finally(() => this.gatherAgain());
    });
    iconButton(element, "check", "Resolve", () => resolve(project, comment).finally(() => this.gatherAgain()));
  }
}
