"""Lessons: text files whose numbers the solver checks, and whose tasks it grades."""

from flgviz.lessons.catalogue import course, course_lesson
from flgviz.lessons.model import Answer, Checked, Entry, Grade, Lesson, Node, Step, Task
from flgviz.lessons.outline import is_lesson
from flgviz.lessons.reading import read_lesson

__all__ = [
    "Answer",
    "Checked",
    "Entry",
    "Grade",
    "Lesson",
    "Node",
    "Step",
    "Task",
    "course",
    "course_lesson",
    "is_lesson",
    "read_lesson",
]
