// Starts the marking page: who is marking, what they choose to mark, and their file.
import { Book } from "./book.js";
import type { Data } from "./data.js";
import { Desk } from "./desk.js";
import { byId, counted, make, say } from "./elements.js";
import type { Choice } from "./pile.js";
import { Shelf } from "./shelf.js";

const MOST_SHARES = 12;
const MAX_MEGABYTES = 20;

const data = JSON.parse(byId("data").textContent) as Data;
const shelf = new Shelf();

function welcome(): void {
  const names = shelf.get<string[]>("markers") ?? [];
  const box = byId<HTMLInputElement>("name");
  box.value = names[0] ?? "";
  byId("names").replaceChildren(...names.map((value) => make("option", { value })));
  box.focus();
  byId("welcome").onsubmit = (event) => {
    event.preventDefault();
    const typed = box.value.trim().replace(/\s+/g, " ");
    const marker = names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? typed;
    if (!marker) return;
    shelf.set("markers", [...new Set([marker, ...names])]);
    byId("welcome").hidden = true;
    byId("desk").hidden = false;
    begin(new Book(data, marker, shelf));
  };
}

function begin(book: Book): void {
  const kept = `choice:${book.marker}:${data.questions.map(({ release, id }) => release + id).join()}`;
  const sections = [...new Set(data.questions.flatMap((q) => q.answers.flatMap((a) => a.sections)))].sort();
  const choice: Choice = {
    question: 0,
    section: "",
    share: 1,
    shares: 1,
    ...shelf.get<Choice>(kept),
    onlyDisputed: false,
  };
  if (!sections.includes(choice.section)) choice.section = "";
  const menu = (id: string, options: [string, string][], take: (value: string) => void) => {
    const select = byId<HTMLSelectElement>(id);
    select.replaceChildren(...options.map(([value, text]) => make("option", { value }, text)));
    select.onchange = () => {
      take(select.value);
      desk.deal();
    };
    return select;
  };
  const titles = data.questions.map(({ title }, place): [string, string] => [String(place), title]);
  const question = menu("question", titles, (value) => (choice.question = Number(value)));
  const named = sections.map((name): [string, string] => [name, name]);
  menu("section", [["", "All"], ...named], (value) => (choice.section = value)).value = choice.section;
  byId("section").parentElement!.hidden = !sections.length;
  const takeShare = (value: string) => ([choice.share = 1, choice.shares = 1] = value.split("/").map(Number));
  menu("share", shares(), takeShare).value = `${choice.share}/${choice.shares}`;
  const disputed = byId<HTMLInputElement>("disputed");
  disputed.onchange = () => {
    choice.onlyDisputed = disputed.checked;
    desk.deal();
  };

  const desk = new Desk(data, book, choice, () => {
    question.value = String(choice.question);
    shelf.set(kept, choice);
    const current = data.questions[choice.question]!;
    say(
      "disputes",
      String(current.answers.filter((answer) => book.state(current, answer).isDisputed).length),
    );
    say("saved", whereKept(book.unsaved));
    byId("saved").className = shelf.hasFailed ? "note odd" : "quiet";
  });
  say("marker", book.marker);
  byId("change").onclick = () => location.reload();
  wireFiles(book, desk);
  wireKeys(desk);
  shelf.watch((key) => {
    if (!key.startsWith("entry:")) return;
    book.recall(key);
    desk.paint();
  });
  addEventListener("beforeunload", (event) => shelf.hasFailed && book.unsaved && event.preventDefault());
  byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
}

function shares(): [string, string][] {
  const options: [string, string][] = [["1/1", "All"]];
  for (let of = 2; of <= MOST_SHARES; of++) {
    for (let share = 1; share <= of; share++) options.push([`${share}/${of}`, `${share} of ${of}`]);
  }
  return options;
}

function whereKept(unsaved: number): string {
  if (shelf.hasFailed)
    return "⚠ This browser is not keeping your marks. Press Save my marks before you close the page.";
  return unsaved
    ? `Kept in this browser. Not yet in your file: ${unsaved}.`
    : "Nothing is waiting to be saved.";
}

function wireFiles(book: Book, desk: Desk): void {
  byId("save").onclick = () => {
    const name = `marked-by-${
      book.marker
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-")
        .slice(0, 40) ?? "marker"
    }.json`;
    const href = URL.createObjectURL(new Blob([book.save()], { type: "application/json" }));
    make("a", { href, download: name }).click();
    desk.forgetSteps(); // what `grade` may have read cannot be taken back
    byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
    desk.paint();
    say(
      "message",
      `${name} is among your downloads. It goes in the grader's folder of results, beside marking.html.`,
    );
  };
  const picker = byId<HTMLInputElement>("file");
  byId("load").onclick = () => picker.click();
  picker.onchange = async () => {
    const said = [];
    for (const file of picker.files ?? []) {
      try {
        if (file.size > MAX_MEGABYTES * 1e6) throw new Error(`That is over ${MAX_MEGABYTES} MB.`);
        said.push(`${file.name}: ${counted(book.load(await file.text()), "new mark")}.`);
      } catch (error) {
        said.push(`${file.name}: ${(error as Error).message} Nothing is changed.`);
      }
    }
    picker.value = "";
    desk.deal();
    byId(byId("work").hidden ? "end" : "answer").focus({ preventScroll: true });
    say("message", said.join(" "));
  };
}

function wireKeys(desk: Desk): void {
  document.addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      return byId("save").click();
    }
    const isUndo = event.key === "z" && !target.matches("textarea, input[type=text]");
    if (((event.ctrlKey || event.metaKey) && !isUndo) || event.altKey || event.isComposing) return;
    const isArrow = event.key.startsWith("Arrow");
    if (target.matches("textarea, input[type=text]")) {
      if (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey)) return;
      event.preventDefault();
      return byId("answer").focus({ preventScroll: true });
    }
    if (isArrow ? target.matches("select, .scroll") : event.key === "Enter" && target.matches("button"))
      return;
    // On a French keyboard the digits need Shift, so they go by their place.
    const key =
      /^Digit(\d)$/.exec(event.code)?.[1] ?? (event.key.length > 1 ? event.key : event.key.toLowerCase());
    if (event.repeat && !isArrow && key !== "Tab") event.preventDefault();
    else if (desk.press(key)) event.preventDefault();
  });
}

welcome();
