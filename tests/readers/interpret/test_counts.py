"""Which column is the count, and what else says whether a pair is tied."""


def test_every_column_of_whole_numbers_is_offered(refusal):
    said = refusal("from,to,km,age,rank,rent,calls\na,b,1.5,30,1,9,4\nb,c,2.5,40,2,8,2\n")
    assert "--count calls" in said and "--count km" not in said
