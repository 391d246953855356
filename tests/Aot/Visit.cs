// A class in the form that avrogen gives it.
#nullable disable
namespace travel;

public partial class Visit : global::Avro.Specific.ISpecificRecord
{
    public static global::Avro.Schema _SCHEMA = global::Avro.Schema.Parse(
        "{\"type\":\"record\",\"name\":\"Visit\",\"namespace\":\"travel\"," +
        "\"fields\":[{\"name\":\"town\",\"type\":\"string\"},{\"name\":\"nights\",\"type\":[\"null\",\"int\"]}]}");
    private string _town;
    private System.Nullable<int> _nights;

    public virtual global::Avro.Schema Schema { get { return Visit._SCHEMA; } }
    public string town { get { return this._town; } set { this._town = value; } }
    public System.Nullable<int> nights { get { return this._nights; } set { this._nights = value; } }

    public virtual object Get(int fieldPos)
    {
        switch (fieldPos)
        {
            case 0: return this.town;
            case 1: return this.nights;
            default: throw new global::Avro.AvroRuntimeException("Bad index " + fieldPos + " in Get()");
        }
    }

    public virtual void Put(int fieldPos, object fieldValue)
    {
        switch (fieldPos)
        {
            case 0: this.town = (string)fieldValue; break;
            case 1: this.nights = (System.Nullable<int>)fieldValue; break;
            default: throw new global::Avro.AvroRuntimeException("Bad index " + fieldPos + " in Put()");
        }
    }
}
