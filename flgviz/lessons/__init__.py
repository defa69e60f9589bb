"""Lessons: text files whose numbers the solver checks, and whose tasks it grades.

Read the files in this order:

1. `model` says what a lesson is once it has been read, and `reading` leads there, step by step.
2. `outline` cuts the file into sections and settings, and `games` gives each step its game.
3. `prose` reads a step's text, with its `formulas` and its checked numbers. Such a number is one of the `quantities`,
   whose kinds are listed in `measures` and worked out by `solving`. `names` reads the facilities and vertices in it.
4. `tasks` sets exercises and grades the answers.

`mistakes` gives each error its line, and `bounds` limits what a file may ask for. `catalogue` is the built-in course,
and `drafts` is a lesson while it is being written on the page.
"""

from flgviz.lessons.catalogue import course, course_lesson
from flgviz.lessons.model import Answer, Checked, Entry, Grade, Lesson, LessonStep, Node, Task
from flgviz.lessons.outline import is_lesson
from flgviz.lessons.reading import read_lesson

__all__ = [
    "Answer",
    "Checked",
    "Entry",
    "Grade",
    "Lesson",
    "LessonStep",
    "Node",
    "Task",
    "course",
    "course_lesson",
    "is_lesson",
    "read_lesson",
]
