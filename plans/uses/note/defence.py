"""The questions for the defence of a work, and their key."""

from plans.base.note.document import Document
from scales.wording import words


def question_papers(note: Document) -> dict[str, Document]:
    """A page for the student and a key for the teacher, by the endings of their files' names."""
    papers = {ending: Document(note.title) for ending in ("questions", "key")}
    for ending, paper in papers.items():
        paper.part(words(f"defence.title_{ending}"), new_page=False)
        paper.text(words("note.subject", title=note.title) + ".")
        for number, question in enumerate(note.questions, 1):
            paper.text(f"{number}.\u00a0{question.text}")
            if ending == "key":
                paper.text(words("defence.answer", answer=question.answer))
    return papers
